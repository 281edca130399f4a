package kiosk

import (
	"errors"
	"testing"
	"time"

	"carrel/backend/roster"
	"carrel/backend/session"
)

func TestStaffAreaDoesNotOpenOverSomeoneWhoSatDownMeanwhile(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("guests.enabled", "on")
		_, _ = f.StaffSignIn("wrong")
		f.whileChecking(func() { must(f.t, errorOf(f.GuestSignIn())) })
		f.expectNotAllowed("staff", errorOf(f.StaffSignIn(password)))
		f.expect(0, Home, "")
	})
}

func TestSignInDoesNotFollowAVisitThatCameAndWentUncleared(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("guests.enabled", "on")
		f.expectRefusal(card, "wrong", "wrong_credentials")
		f.whileChecking(func() {
			guest, err := f.GuestSignIn()
			must(f.t, err)
			f.machine.fail("sweep")
			f.SignOut(guest.Session.ID)
		})
		f.expectRefusal(card, pin, "not_tidy")
	})
}

func TestNoIDWorksTheSessionOfAPatronWhoIsAway(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.stepAway(id)
		for guess := id; guess < id+4; guess++ { // IDs are counted up
			f.expectNotAllowed("Launch", f.Launch(guess, "Browser"))
			f.expectNotAllowed("Tiles", errorOf(f.Tiles(guess)))
		}
		f.expectDone("")
	})
}

func TestPatronStartsOnlyTilesAndSeesNoOtherPrograms(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.expectNotAllowed("a program that is no tile", f.Launch(id, "xterm"))
		f.expectNotAllowed("Installed", errorOf(f.Installed()))
		f.expectDone("")
	})
}

func TestDeskActsOnlyWhileItsSessionLastsAndOnlyOnAHeldOne(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		id, desk := f.staffSignIn()
		f.expectNotAllowed("ResumeHeld with nobody held", desk.ResumeHeld())
		f.expect(0, Staff, "")
		f.SignOut(id)
		f.expectNotAllowed("StartImport after leaving", desk.StartImport("patrons.csv", roster.Options{}, true))
	})
}

func TestStaffLearnWhoIsAwayButSeeNoneOfTheirWork(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.stepAway(id)
		f.staffSignIn()
		if s := f.after(0); s.Held.Name != "Tilda" || s.Work != nil || s.Session.Name != "" {
			f.t.Errorf("held %+v, work %+v, session %+v", s.Held, s.Work, s.Session)
		}
		if state, _ := f.Status(); state != session.Away {
			f.t.Errorf("the status is %v", state)
		}
	})
}

func TestPageThatLocksByItselfTakesTheSessionOffTheScreen(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.Expire(id)
		f.expect(0, Away, "")
	})
}

func TestDesktopThatCannotSayKeepsNoSessionOpen(t *testing.T) {
	working(t, func(f *fixture, _ session.ID) {
		go f.FollowInput(f.t.Context(), func() (time.Duration, error) { return 0, errors.New("no answer") })
		f.expect(time.Minute, Login, session.Idle)
	})
}

func TestPatronsVideoDoesNotKeepTheStaffAreaOpen(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.machine.video.Store(true)
		f.stepAway(id)
		f.staffSignIn()
		since := time.Now()
		go f.FollowInput(f.t.Context(), func() (time.Duration, error) { return time.Since(since), nil })
		f.expect(2*time.Minute, Away, "")
	})
}
