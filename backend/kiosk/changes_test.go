package kiosk

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/session"
	"carrel/backend/store"
)

func TestChangedRuleLeavesTheWarningsTimeToSave(t *testing.T) {
	for key, value := range map[string]string{"session_limit": "10m", "daily_limit": "10m", "hours.sunday": "closed", "idle_timeout": "5m"} {
		atTime(t, 10, 0, func(f *fixture) {
			f.set("warn_before", "2m")
			f.signIn()
			f.after(time.Hour)
			f.set(key, value)
			why := session.Limit
			if s := f.expect(0, Home, "").Session; key == "idle_timeout" {
				why = session.Idle
			} else if s.NoticeMinutes != 2 {
				t.Errorf("%s: the patron is told of %d minutes", key, s.NoticeMinutes)
			}
			f.after(time.Minute)
			f.set("library.name", "a second change buys no time")
			f.expect(time.Minute-1, Home, "")
			f.expect(1, Login, why)
		})
	}
}

func TestChangedRuleNeverLengthensASession(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.set("session_limit", "10m")
		f.signIn()
		f.after(10*time.Minute - time.Second)
		f.set("session_limit", "5m")
		f.expect(time.Second, Login, session.Limit)
	})
}

func TestPatronWhoIsAwayOutlastsAChangeOfTheRules(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.set("warn_before", "2m")
		f.stepAway(id)
		f.set("away_limit", "off")
		f.expect(2*time.Minute-1, Away, "")
		f.expect(1, Login, session.Idle)
	})
}

func TestLimitThatIsSwitchedOnChargesWhatWasUsed(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.set("daily_limit", "1h")
		id := f.signIn()
		f.after(10 * time.Minute)
		f.SignOut(id)
		f.set("daily_limit", "off")
		id = f.signIn()
		f.after(30 * time.Minute)
		f.set("daily_limit", "1h")
		f.expectLimit(20*time.Minute, DailyLimit)
		f.SignOut(id)
		f.signIn()
		f.expectLimit(20*time.Minute, DailyLimit)
	})
}

func TestAddedTimeIsLogged(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.signIn()
		must(f.t, f.AddTime(15*time.Minute))
		f.after(time.Second)
		events, err := f.data().Folder.DB.Events(f.boot, time.Now())
		if !slices.ContainsFunc(events, func(e store.Event) bool { return e.Kind == store.TimeAdded && e.Length == 15*time.Minute }) {
			t.Errorf("events: %v, %v", events, err)
		}
	})
}

// slowAdmissions lets something happen between an admission and its visit.
type slowAdmissions struct {
	admission.Admissions
	meanwhile func()
}

func (s slowAdmissions) Admit(ctx context.Context, c admission.Credentials) (admission.Grant, error) {
	defer s.meanwhile()
	return s.Admissions.Admit(ctx, c)
}

func TestCardThatIsBlockedDuringItsSignInStaysOut(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.update(func(s *state) {
			s.data.Admissions = slowAdmissions{s.data.Admissions, func() {
				must(f.t, auth.Block(f.data().Folder.DB, card))
				f.Reload()
			}}
		})
		_, err := f.SignIn(card, pin)
		if f.expect(0, Login, ""); !errors.Is(err, auth.ErrBlocked) {
			t.Error(err)
		}
	})
}

func TestPasserByCannotRunOutTheOwnersTime(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.stepAway(id)
		f.after(9 * time.Minute)
		var err error
		for range 6 {
			_, err = f.Resume("wrong")
		}
		f.after(time.Duration(ProblemOf(err).Seconds) * time.Second)
		f.resume(pin)
	})
}

func TestReadingEndsNothing(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		id := f.signIn()
		shown := f.after(0)
		f.asleep.Add(int64(time.Hour))
		state, _ := f.Status()
		_, err := f.Tiles(id)
		if s := f.Snapshot(); state != session.Locked || f.TTL(id) != 0 || err == nil || s.View != Login || s.Ended != session.Idle {
			f.t.Fatalf("a session is %v past its deadline, and the screen should show %+v", state, s)
		}
		if s := f.after(0); s.Revision != shown.Revision {
			f.t.Fatalf("reading changed the screen to %+v", s)
		}
		f.Advance()
		f.expect(0, Login, session.Idle)
	})
}
