package folder

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/secrets"
)

// testdata/format-3 is a data folder with a row in every table, and made-up
// secrets. It is never rewritten: every later release must open it whole.
func TestFormat3OpensWhole(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/format-3")))
	f, err := Open(dir, secrets.None{})
	must(t, err)
	defer f.Close()

	a, err := f.Auth()
	must(t, err)
	s, err := f.Settings()
	must(t, err)
	must(t, a.CheckStaff("staff password"))
	visitor, err := a.SignIn(f.Rules(s), "00417", "0042")
	must(t, err)
	if _, err := a.SignIn(f.Rules(s), "b204", "7730"); !errors.Is(err, auth.ErrBlocked) {
		t.Errorf("the lost card: %v", err)
	}

	var got bytes.Buffer
	show := func(value any, err error) {
		must(t, err)
		fmt.Fprintln(&got, value)
	}
	show([]any{s.IdleTimeout, s.Hours.Week[time.Monday], s.LibraryName, visitor.Name, visitor.IdleTimeout}, nil)
	patron, err := f.DB.Patron("00417")
	show(patron.Expires, err)
	show(f.secret("sip2.password"))
	show(f.Programs())
	show(f.DB.Blocks())
	show(f.DB.Pass("0012345678"))
	show(f.DB.Usage("hash", "2027-01-15"))
	failures, err := f.DB.Failures("subject")
	show(failures.Count, err)
	troubles, err := f.DB.Troubles()
	show(troubles[0].Detail, err)
	events, err := f.DB.Events(time.Unix(1800000600, 0), time.Unix(1800000601, 0))
	show([]any{events[0].Kind, events[0].Reason, events[0].Length}, err)

	const want = `[5m0s 09:00-17:00 Bibliothèque José Núñez 45m0s]
2999-03-31
service password
[{Notes [notes two words] } {Catalogue [] https://example.org/}]
[999]
{0012345678 sum 45 2027-01-15 true}
10m0s
5
failed
[session_ended idle 10m0s]
`
	if got.String() != want {
		t.Errorf("the folder holds:\n%s\nwant:\n%s", &got, want)
	}
}
