package auth

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestStaffNeverWaitMoreThanAMinute(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		for i := 1; i <= 12; i++ {
			if err := a.CheckStaff("wrong"); !errors.Is(err, ErrWrongPassword) {
				t.Fatalf("guess %d: %v", i, err)
			}
			if a = New(a.db, a.key); i >= freeGuesses {
				if wait := waitOf(a.CheckStaff(password)); wait != time.Minute {
					t.Fatalf("after guess %d the wait is %v", i, wait)
				}
				time.Sleep(time.Minute)
			}
		}
		must(t, a.CheckStaff(password))
	})
}

func TestGuessesAtAHeldSessionStaySlowAndLeaveItsOwnerATurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		rules := Rules{Sources: []Source{{"sip2", library}}}
		v, err := a.SignIn(rules, "2999900016", pin)
		must(t, err)
		guesses := 0
		for end := time.Now().Add(10 * time.Minute); time.Now().Before(end); {
			left := time.Until(end)
			switch wait := waitOf(a.ResumeWithin(v, "1", left)); {
			case wait == 0:
				guesses++
			case wait > max(left/4, 5*time.Second):
				t.Fatalf("with %v left, the owner must wait %v", left, wait)
			default:
				time.Sleep(wait.Truncate(time.Second) + time.Second)
			}
		}
		if guesses > 25 {
			t.Errorf("%d guesses were checked", guesses)
		}
		_, err = a.SignIn(rules, "2999900016", pin) // the card itself is not locked
		must(t, err)
	})
}

func TestPassIsThrottledDuringAnOutage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		tickets, err := a.MakePasses(1, 30)
		must(t, err)
		for range freeGuesses + 1 {
			_, err = a.SignIn(Rules{Sources: []Source{{"sip2", directory(nil)}}}, tickets[0].Card, "wrong")
		}
		if waitOf(err) == 0 {
			t.Errorf("the sixth guess: %v", err)
		}
	})
}

func TestStalledLookUpHoldsNobodyElseUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		a := newAuthenticator(t)
		go func() { _, _ = a.SignIn(Rules{Sources: []Source{{"sip2", directory(nil)}}}, "1", "1") }()
		synctest.Wait()
		if !a.mu.TryLock() {
			t.Fatal("the lock is held across the network")
		}
		a.mu.Unlock()
		must(t, a.CheckStaff(password))
		time.Sleep(Patience)
	})
}
