package kiosk

import (
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/auth"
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
		events, err := f.current().folder.DB.Events(f.boot, time.Now())
		if !slices.ContainsFunc(events, func(e store.Event) bool { return e.Kind == store.TimeAdded && e.Length == 15*time.Minute }) {
			t.Errorf("events: %v, %v", events, err)
		}
	})
}

func TestCardThatIsBlockedDuringItsSignInStaysOut(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		_, err := f.enter(func(d data) (auth.Visitor, error) {
			visitor, err := d.auth.SignIn(d.rules, card, pin)
			must(f.t, auth.Block(d.folder.DB, card))
			f.Reload()
			return visitor, err
		})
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

func TestJournalNeverBlocksWhenFullOrClosed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		j := newJournal()
		for range cap(j.entries) + 1 {
			j.add(func() error { return nil })
		}
		if j.dropped.Load() != 1 {
			t.Errorf("%d were dropped", j.dropped.Load())
		}
		go j.write()
		j.close()
		for range cap(j.entries) + 1 {
			j.flush()
		}
	})
}
