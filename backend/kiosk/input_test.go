package kiosk

import (
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"carrel/backend/session"
)

func TestInputInOtherProgramsCountsExactlyAndEvenAtTheLastMoment(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		pressed := f.follow()
		f.signIn()
		f.after(time.Minute - 2*fastestInputPoll)
		pressed.Store(int64(f.now()))
		if s := f.expect(30*time.Second-1, Home, ""); s.Session.Warning {
			t.Error("the warning is still up")
		}
		f.expect(30*time.Second, Home, "")
		f.expect(1, Login, session.Idle)
	})
}

// follow gives the kiosk a desktop whose last input was at the time stored in the result.
func (f *fixture) follow() *atomic.Int64 {
	pressed := new(atomic.Int64)
	go f.FollowInput(f.t.Context(), func() (time.Duration, error) { return f.now() - time.Duration(pressed.Load()), nil })
	return pressed
}

func TestMovementCountsNoLaterThanTheDesktopsLastInput(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.follow()
		id := f.signIn()
		f.after(45 * time.Second)
		if s := f.Movement(id, 0).Session; !s.Warning || s.LeftMs != 15_000 {
			t.Errorf("a made-up move left the session as %+v", s)
		}
		if s := f.Activity(id, 0).Session; s.Warning || s.LeftMs != 60_000 {
			t.Errorf("a screen reader's press left the session as %+v", s)
		}
	})
}

func TestMovementIsTrustedWhereTheDesktopCannotSay(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		go f.FollowInput(f.t.Context(), func() (time.Duration, error) { return time.Hour, errors.ErrUnsupported })
		id := f.signIn()
		f.after(45 * time.Second)
		if s := f.Movement(id, time.Second).Session; s.LeftMs != 59_000 {
			t.Errorf("the session is %+v", s)
		}
	})
}

func TestStallAcrossTheDeadlineIsNotTakenForIdleness(t *testing.T) {
	for _, c := range []struct {
		input time.Duration
		view  View
		ended session.Reason
	}{
		{0, Login, session.Idle},
		{time.Minute - 1, Home, ""},
		{time.Minute, Away, ""},
	} {
		working(t, func(f *fixture, _ session.ID) {
			pressed := f.follow()
			f.after(55 * time.Second)
			pressed.Store(int64(c.input))
			f.asleep.Add(int64(10 * time.Second)) // no timer has fired meanwhile
			f.expect(time.Second, c.view, c.ended)
		})
	}
}
