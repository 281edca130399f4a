package auth

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"carrel/backend/auth/verdict"
)

// people is a directory in which each entry is a password, a name and any aliases.
type people [][]string

func (people) Test(context.Context) error { return nil }

func (p people) Check(_ context.Context, typed, password string) verdict.Result {
	for _, entry := range p {
		if slices.Contains(entry[1:], strings.ToLower(typed)) {
			result := verdict.Result{Verdict: verdict.WrongPIN, Card: entry[1], Aliases: strings.Join(entry[2:], "\n")}
			if entry[0] == "locked" {
				result.Verdict, result.AnyPIN = verdict.Blocked, true
			} else if password == entry[0] {
				result.Verdict = verdict.Accepted
			}
			return result
		}
	}
	return verdict.Result{Verdict: verdict.Unknown}
}

var college = Rules{Sources: []Source{{ldapOrigin, people{
	{"hers", "ann-marie"}, {"other", "annmarie"}, {"his", "jsmith", "js@example.org", "j.smith@example.org"},
	{"locked", "gone"}, {"first", "2024-17"}, {"second", "202417"},
}}}}

func (a *Authenticator) expect(t *testing.T, rules Rules, name, password string, want error) {
	t.Helper()
	if _, err := a.SignIn(rules, name, password); !errors.Is(err, want) {
		t.Errorf("%s with %q: %v, want %v", name, password, err, want)
	}
}

func TestDirectorysNamesAreNotRewritten(t *testing.T) {
	for _, pair := range [][2][2]string{
		{{"Ann-Marie", "hers"}, {"annmarie", "other"}}, {{"annmarie", "other"}, {"ann-marie", "hers"}}, {{"2024-17", "first"}, {"202417", "second"}},
	} {
		a, one, other := newAuthenticator(t), pair[0], pair[1]
		first, err := a.SignIn(college, one[0], one[1])
		must(t, err)
		for range freeGuesses {
			a.expect(t, college, one[0], other[1], ErrWrongCredentials)
		}
		second, err := a.SignIn(college, other[0], other[1])
		if must(t, err); a.Pseudonym("usage", "", first) == a.Pseudonym("usage", "", second) {
			t.Errorf("%s and %s share their minutes", one[0], other[0])
		}
		must(t, a.ClearWait("", one[0]))
		a.expect(t, college, one[0], one[1], nil)
	}
	newAuthenticator(t).expect(t, college, "j-smith", "his", ErrWrongCredentials)
}

func TestBlockOfANameSparesItsNeighbourButOlderBlocksHoldForAll(t *testing.T) {
	a := newAuthenticator(t)
	must(t, Block(a.db, "ann-marie"))
	a.expect(t, college, "ann-marie", "hers", ErrBlocked)
	a.expect(t, college, "annmarie", "other", nil)
	must(t, Block(a.db, "annmarie"))
	must(t, Unblock(a.db, "", "ann-marie"))
	a.expect(t, college, "ann-marie", "hers", nil)
	a.expect(t, college, "annmarie", "other", ErrBlocked)
	must(t, Unblock(a.db, "", "annmarie"))
	a.expect(t, college, "annmarie", "other", nil)

	must(t, a.db.Block(Account("ann-marie"))) // as format 3 stored it
	must(t, Block(a.db, "annmarie"))
	a.expect(t, college, "ann-marie", "hers", ErrBlocked)
}

func TestEveryNameOfAPersonIsOneAccount(t *testing.T) {
	a := newAuthenticator(t)
	names := []string{"jsmith", "JS@example.org", "j.smith@example.org"}
	pseudonyms := make(map[string]bool)
	for _, name := range names {
		v, err := a.SignIn(college, name, "his")
		must(t, err)
		pseudonyms[a.Pseudonym("usage", "", v)] = true
		must(t, Block(a.db, name))
		for _, other := range names {
			a.expect(t, college, other, "his", ErrBlocked)
		}
		must(t, Unblock(a.db, "", name))
	}
	if len(pseudonyms) != 1 {
		t.Errorf("one person has %d allowances", len(pseudonyms))
	}
	for i := range freeGuesses {
		a.expect(t, college, names[1+i%2], "wrong", ErrWrongCredentials)
	}
	for _, name := range names {
		if _, err := a.SignIn(college, name, "his"); waitOf(err) == 0 {
			t.Errorf("%s escapes the throttle: %v", name, err)
		}
	}
}

func TestNoSpellingOfACardEscapesItsThrottle(t *testing.T) {
	for _, number := range []string{card, "999"} { // known and unknown alike
		a, rules := newAuthenticator(t), Rules{Prefix: "29999", Sources: []Source{{Origin: Local}, college.Sources[0]}}
		for range freeGuesses {
			a.expect(t, rules, number, "1", ErrWrongCredentials)
		}
		for _, typed := range []string{"2999929999" + number, "299-99" + number, "A29999" + number + "B"} {
			if _, err := a.SignIn(rules, typed, pin); waitOf(err) == 0 {
				t.Errorf("%s: %v", typed, err)
			}
		}
	}
}

func TestRefusalThatIgnoresThePINCountsAsAGuess(t *testing.T) {
	a := newAuthenticator(t)
	for range freeGuesses {
		a.expect(t, college, "gone", "any", ErrBlocked)
	}
	if _, err := a.SignIn(college, "gone", "any"); waitOf(err) == 0 {
		t.Error(err)
	}
}
