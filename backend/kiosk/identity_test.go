package kiosk

import (
	"errors"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/session"
)

func (f *fixture) expectNotAllowed(what string, err error) {
	f.t.Helper()
	if !errors.Is(err, ErrNotAllowed) {
		f.t.Errorf("%s: %v, want it not allowed", what, err)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestDeskOpensOnlyToTheLiveStaffSession(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		earlier, _ := f.staffSignIn()
		f.SignOut(earlier)
		patron := f.signIn()
		f.stepAway(patron)
		live, _ := f.staffSignIn()
		for who, id := range map[string]session.ID{"nobody": 0, "earlier staff": earlier, "the patron": patron, "a guess": live + 1} {
			f.expectNotAllowed(who, errorOf(f.Desk(id)))
		}
	})
}

func TestLateCallsDoNothingToALaterSession(t *testing.T) {
	working(t, func(f *fixture, earlier session.ID) {
		f.SignOut(earlier)
		f.signIn()
		f.expectDone("close, sweep, open")
		f.expectNotAllowed("Tiles", errorOf(f.Tiles(earlier)))
		f.expectNotAllowed("Launch", f.Launch(earlier, "Browser"))
		f.expectNotAllowed("OpenFiles", f.OpenFiles(earlier))
		f.expectNotAllowed("HasFiles", errorOf(f.HasFiles(earlier)))
		f.expectNotAllowed("GoHome", errorOf(f.GoHome(earlier)))
		f.expectNotAllowed("ShowWindow", errorOf(f.ShowWindow(earlier, 0)))
		f.expectNotAllowed("StepAway", errorOf(f.StepAway(earlier, "")))
		f.expect(0, Home, "")
		f.expectDone("")
	})
}

func TestRightPINWaitsAfterFiveWrongOnesAtAHeldSession(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.stepAway(f.signIn())
		for range 5 {
			if _, err := f.Resume("wrong"); !errors.Is(err, auth.ErrWrongCredentials) {
				f.t.Fatal(err)
			}
		}
		f.after(time.Minute - time.Second)
		if _, err := f.Resume(pin); ProblemOf(err) != (Problem{Code: "throttled", Seconds: 1}) {
			f.t.Fatalf("a second early: %v", err)
		}
		f.expect(time.Second, Away, "")
		f.resume(pin)
	})
}

func TestPINThatIsStillBeingCheckedDoesNotResumeTheNextVisitor(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("guests.enabled", "on")
		f.stepAway(f.signIn())
		_, _ = f.Resume("wrong")
		f.whileChecking(func() {
			f.asleep.Add(int64(time.Hour)) // the patron's time runs out
			guest, err := f.GuestSignIn()
			must(f.t, err)
			must(f.t, errorOf(f.StepAway(guest.Session.ID, "9876")))
		})
		f.expectNotAllowed("the first patron's PIN", errorOf(f.Resume(pin)))
		f.expect(0, Away, "")
	})
}
