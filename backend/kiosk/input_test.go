package kiosk

import (
	"sync/atomic"
	"testing"
	"time"

	"carrel/backend/session"
)

func TestInputInOtherProgramsCountsExactlyAndEvenAtTheLastMoment(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		var pressed atomic.Int64
		go f.FollowInput(f.t.Context(), func() (time.Duration, error) { return f.now() - time.Duration(pressed.Load()), nil })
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
