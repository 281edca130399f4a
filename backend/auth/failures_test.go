package auth

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/auth/verdict"
	"carrel/backend/store"
)

// fail gives a subject count failures, the last of them just now.
func (a *Authenticator) fail(subject string, count int) {
	f := store.Failures{Count: count, Last: time.Now()}
	a.keepIfUnsaved(subject, f, put(a.db, subject, f))
}

func (a *Authenticator) expectFailures(t *testing.T, subject string, want int) {
	t.Helper()
	if f, err := a.failures(a.db, subject); err != nil || f.Count != want {
		t.Errorf("%d failures are counted (%v), want %d", f.Count, err, want)
	}
}

func TestOnlyTheRightPINOrANewOneClearsFailures(t *testing.T) {
	outage := Rules{Sources: []Source{{"sip2", asked(func(string) verdict.Result { return verdict.Because(verdict.Unavailable, "down") })}}}
	a := newAuthenticator(t)
	subject := a.subject(card)
	a.fail(subject, 4)
	a.expect(t, outage, card, pin, ErrUnavailable)
	must(t, a.ChangePatron("", PatronForm{Card: card, Name: "Another name"}))
	a.expectFailures(t, subject, 4)
	must(t, a.try(card, pin))
	a.expectFailures(t, subject, 0)
	a.fail(subject, 5)
	must(t, a.ResetPIN("", card, "9999"))
	a.expectFailures(t, subject, 0)
}

func TestRightPasswordClearsFailuresAndAnEmptyOneAddsNone(t *testing.T) {
	a := newAuthenticator(t)
	a.fail(staffSubject, 4)
	must(t, a.CheckStaff(password))
	if !errors.Is(a.CheckStaff(""), ErrWrongPassword) || !errors.Is(a.Resume(Visitor{}, ""), ErrEmptyPIN) {
		t.Error("an empty secret was not refused as such")
	}
	a.expectFailures(t, staffSubject, 0)
}

func TestFailuresAreForgottenAfterADay(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		a.fail("subject", 4)
		time.Sleep(24 * time.Hour)
		a.expectFailures(t, "subject", 4)
		time.Sleep(time.Second)
		a.expectFailures(t, "subject", 0)
	})
}

func TestFailuresThatAFullDiskRefusedStillCountAndCanBeCleared(t *testing.T) {
	const full = `CREATE TRIGGER full BEFORE INSERT ON failures BEGIN SELECT RAISE(FAIL, 'full'); END`
	a, exec := newBreakable(t)
	exec(full)
	a.fail(a.subject(card), 5)
	a.fail("other", 1)
	a.expectFailures(t, a.subject(card), 5)
	must(t, a.ClearWait("", card))
	a.expectFailures(t, a.subject(card), 0)
	exec(`DROP TRIGGER full`)
	a.fail("other", 2)
	a.expectFailures(t, "other", 2)
}

func TestGuessesAtOneGuestDoNotHoldUpTheNext(t *testing.T) {
	a, first, next := newAuthenticator(t), NewGuest(0), NewGuest(0)
	must(t, a.SetPIN(&next, pin))
	a.fail(heldSubject(first.subject), 5)
	must(t, a.Resume(next, pin))
}

func TestGuessUnderAnAliasTellsNothingWhileEitherNameWaits(t *testing.T) {
	const alias, account = "ALIAS", "417"
	for _, waiting := range []string{alias, account} {
		a := newAuthenticator(t)
		rules := Rules{Sources: []Source{{"sip2", asked(func(string) verdict.Result {
			a.fail(a.subject(waiting), 5) // other guesses, made meanwhile
			return verdict.Result{Verdict: verdict.Accepted, Card: account}
		})}}}
		a.fail(a.subject(alias), 2)
		a.fail(a.subject(account), 2)
		if _, err := a.SignIn(rules, alias, pin); waitOf(err) == 0 {
			t.Errorf("while %s waits: %v", waiting, err)
		}
		if waiting == alias {
			a.expectFailures(t, a.subject(account), 2)
		} else {
			a.expectFailures(t, a.subject(alias), 3) // as for a wrong PIN
		}
	}
}

func TestStaffAreThrottledAndLetInWhileFailuresCannotBeRead(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a, exec := newBreakable(t)
		a.fail(staffSubject, 4)
		_ = a.CheckStaff("wrong")
		exec(`ALTER TABLE failures RENAME TO lost`)
		if err := a.CheckStaff(password); waitOf(err) != time.Minute {
			t.Errorf("after the fifth guess: %v", err)
		}
		time.Sleep(time.Minute)
		must(t, a.CheckStaff(password))
		_ = a.CheckStaff("wrong") // the first of a new run
		must(t, a.CheckStaff(password))
	})
}
