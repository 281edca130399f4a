package auth

import (
	"context"
	"database/sql"
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"carrel/backend/auth/verdict"
	"carrel/backend/store"
)

// asked is a source that answers with a function.
type asked func(card string) verdict.Result

func (asked) Test(context.Context) error { return nil }

func (f asked) Check(_ context.Context, card, _ string) verdict.Result { return f(card) }

var anyone = Rules{Sources: []Source{{"sip2", asked(func(string) verdict.Result { return verdict.Result{Verdict: verdict.Accepted} })}}}

// newBreakable returns an Authenticator, and a function that runs statements behind its back.
func newBreakable(t *testing.T) (*Authenticator, func(statements string)) {
	t.Helper()
	a, path := newAuthenticator(t), filepath.Join(t.TempDir(), "copy.db")
	must(t, a.db.CopyTo(path))
	db, err := store.Open(path)
	must(t, err)
	raw, err := sql.Open("sqlite3", path)
	must(t, err)
	t.Cleanup(func() { _, _ = db.Close(), raw.Close() })
	return New(db, a.key), func(statements string) { must(t, errorOf(raw.ExecContext(t.Context(), statements))) }
}

func TestNobodyIsLetInWhileWhatWouldKeepThemOutCannotBeRead(t *testing.T) {
	for _, table := range []string{"failures", "blocks", "patrons", "passes"} {
		a, exec := newBreakable(t)
		exec("ALTER TABLE " + table + " RENAME TO lost")
		if err := a.try(card, pin); err == nil || errors.Is(err, ErrWrongCredentials) {
			t.Errorf("without %s: %v", table, err)
		}
	}
}

func TestSourceIsNotAskedAboutAnEmptyPINOrAnImpossibleCard(t *testing.T) {
	a := newAuthenticator(t)
	a.expect(t, anyone, strings.Repeat("1", 2*longestCard+1), pin, ErrWrongCredentials)
	a.expect(t, anyone, "1\x1b2", pin, ErrWrongCredentials)
	if got := a.Check(anyone, "1", ""); got.Verdict != verdict.WrongPIN {
		t.Errorf("an empty PIN: %+v", got)
	}
}

func TestPatronWithoutAPINIsLeftToTheNextSource(t *testing.T) {
	a := newAuthenticator(t)
	must(t, a.db.AddPatrons(store.Patron{Account: "1", Name: "N"}))
	a.expect(t, onlyLocal, "1", pin, ErrWrongCredentials)
	a.expect(t, Rules{Sources: []Source{{Origin: Local}, anyone.Sources[0]}}, "1", pin, nil)
}

func TestRemovedPatronCannotResume(t *testing.T) {
	a := newAuthenticator(t)
	v, err := a.SignIn(onlyLocal, card, pin)
	must(t, err)
	must(t, RemovePatron(a.db, "", card))
	if err := a.Resume(v, pin); !errors.Is(err, ErrWrongCredentials) {
		t.Error(err)
	}
}

func TestBlockHoldsForWhatWasTypedAndForEveryFormOfACard(t *testing.T) {
	server := Rules{Sources: []Source{{"sip2", library}}}
	for name, c := range map[string]struct {
		rules          Rules
		blocked, typed string
	}{
		"a user name that the server does not repeat": {server, "t-vance", "t-vance"},
		"another spelling at a library system":        {server, "tvance", "t-vance"},
		"a number with a hyphen in a directory":       {Rules{Sources: []Source{{ldapOrigin, library}}}, "29999-00016", "2999900016"},
		"a number with its prefix in a directory":     {Rules{Prefix: "29999", Sources: []Source{{ldapOrigin, library}}}, "00016", "2999900016"},
	} {
		t.Run(name, func(t *testing.T) {
			a := newAuthenticator(t)
			must(t, Block(a.db, c.blocked))
			a.expect(t, c.rules, c.typed, pin, ErrBlocked)
		})
	}
}

func TestLibrarySystemIsAskedForANameAsTypedAndForEachSpellingOnce(t *testing.T) {
	for typed, want := range map[string]string{"ann-marie": "ann-marie ANNMARIE", "a4-17": "A417 a4-17", "417": "417"} {
		var heard []string
		rules := Rules{Sources: []Source{{"sip2", asked(func(card string) verdict.Result {
			heard = append(heard, card)
			return verdict.Result{Verdict: verdict.Unknown}
		})}}}
		if newAuthenticator(t).Check(rules, typed, pin); strings.Join(heard, " ") != want {
			t.Errorf("for %s, the server heard %q", typed, heard)
		}
	}
}
