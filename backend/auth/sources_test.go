package auth

import (
	"context"
	"errors"
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/auth/verdict"
)

// A directory knows each card's verdict for the right PIN. A nil one never answers.
type directory map[string]verdict.Result

func (directory) Test(context.Context) error { return nil }

func (d directory) Check(ctx context.Context, card, typed string) verdict.Result {
	result, known := d[card]
	switch {
	case d == nil:
		<-ctx.Done()
		return verdict.Because(verdict.Unavailable, "silent")
	case !known:
		return verdict.Result{Verdict: verdict.Unknown}
	case typed != pin:
		return verdict.Result{Verdict: verdict.WrongPIN}
	}
	return result
}

var library = directory{
	"2999900016": {Verdict: verdict.Accepted, Name: "Tilda\x1b  Vance"},
	"t-vance":    {Verdict: verdict.Accepted, Card: "2999900016"},
	"2999900024": {Verdict: verdict.Blocked},
}

func TestCardIsOneAccountHoweverItIsGiven(t *testing.T) {
	a := newAuthenticator(t)
	rules := Rules{Prefix: "29999", Sources: []Source{{Origin: Local}, {"sip2", library}}}
	pseudonyms := make(map[string]bool)
	for _, typed := range []string{"2999900016", "00016", "a2 9999-00016b", "t-vance"} {
		v, err := a.SignIn(rules, typed, pin)
		must(t, err)
		pseudonyms[a.Pseudonym("test", rules.Prefix, v)] = true
	}
	if len(pseudonyms) != 1 {
		t.Errorf("one patron has %d accounts", len(pseudonyms))
	}
	if v, err := a.SignIn(rules, "29999"+card, pin); err != nil || v.Origin != Local {
		t.Errorf("a local card with the prefix: %+v, %v", v, err)
	}
	if a.AddPatron(rules.Prefix, PatronForm{Card: "29999" + card, Name: "Twin", PIN: pin}) == nil {
		t.Error("the same card was added again with its prefix")
	}

	must(t, Block(a.db, "00016"))
	for _, blocked := range []string{"t-vance", "00024"} {
		_, right := a.SignIn(rules, blocked, pin)
		_, wrong := a.SignIn(rules, blocked, "1")
		if !errors.Is(right, ErrBlocked) || !errors.Is(wrong, ErrWrongCredentials) {
			t.Errorf("%s with the right PIN: %v; with a wrong one: %v", blocked, right, wrong)
		}
	}
	must(t, Unblock(a.db, rules.Prefix, "2999900016"))
	if v, err := a.SignIn(rules, "00016", pin); err != nil || v.Name != "Tilda Vance" || a.Resume(v, pin) != nil || a.Resume(v, "1") == nil {
		t.Errorf("after the block: %+v, %v", v, err)
	}
}

func TestOutageIsReportedInTimeAndCountsOnlyWhatWasChecked(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		rules := Rules{Sources: []Source{{"sip2", directory(nil)}, {"ldap", directory(nil)}, {Origin: Local}}}
		for range 2 * manyCards {
			start := time.Now()
			if _, err := a.SignIn(rules, "2999900016", pin); !errors.Is(err, ErrUnavailable) || time.Since(start) > Patience {
				t.Fatalf("%v after %v", err, time.Since(start))
			}
		}
		_, err := a.SignIn(rules, card, pin)
		must(t, err)
		for range freeGuesses + 1 {
			_, err = a.SignIn(rules, card, "1")
		}
		if waitOf(err) == 0 {
			t.Errorf("the outage lifted the throttle on a local PIN: %v", err)
		}
	})
}

func TestManyCardsHoldUpTheTerminalButNotStaff(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		for i := range manyCards {
			if err := a.try(strconv.Itoa(i), "1234"); !errors.Is(err, ErrWrongCredentials) {
				t.Fatalf("card %d: %v", i, err)
			}
		}
		if err := a.try(card, pin); waitOf(err) != manyCardsWithin {
			t.Fatalf("the next card: %v", err)
		}
		must(t, a.CheckStaff(password))
		time.Sleep(manyCardsWithin)
		must(t, a.try(card, pin))
	})
}
