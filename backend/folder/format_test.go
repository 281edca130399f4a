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

// Each folder in testdata has a row in every table of its format, and made-up
// secrets. None is ever rewritten: every later release must open it whole.
func TestEveryFormatOpensWhole(t *testing.T) {
	for format, blocks := range map[string]string{"format-3": "999", "format-4": "999 ANN-MARIE", "format-5": "999 ANN-MARIE"} {
		t.Run(format, func(t *testing.T) { wantWhole(t, format, blocks) })
	}
}

func wantWhole(t *testing.T, format, blocks string) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/"+format)))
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

	if young, err := f.DB.Patron("5"); format >= "format-5" && (young.Born != "2015-03-31" || young.Category != "Junior") {
		t.Errorf("the patron with details: %+v, %v", young, err)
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

	want := `[5m0s 09:00-17:00 Bibliothèque José Núñez 45m0s]
2999-03-31
service password
[{Notes [notes two words] } {Catalogue [] https://example.org/}]
[` + blocks + `]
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
