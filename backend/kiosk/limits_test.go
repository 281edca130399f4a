package kiosk

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/hours"
	"carrel/backend/session"
)

// atTime runs test once the local clock shows hour and minute, with no idle timeout to speak of.
func atTime(t *testing.T, hour, minute int, test func(*fixture)) {
	t.Helper()
	inKiosk(t, func(f *fixture) {
		f.set("idle_timeout", "24h")
		f.offUntil(hour, minute)
		test(f)
	})
}

// offUntil switches the machine off until the next day.
func (f *fixture) offUntil(hour, minute int) {
	f.stop()
	time.Sleep(time.Until(hours.Clock(time.Now(), (24+hour)*60+minute)))
	f.start()
}

func (f *fixture) expectLimit(left time.Duration, kind LimitKind) {
	f.t.Helper()
	if s := f.Snapshot(); s.Session == nil || s.Session.LimitMs != left.Milliseconds() || s.Limit != kind {
		f.t.Fatalf("session %+v by %q, want %v by %q", s.Session, s.Limit, left, kind)
	}
}

func (f *fixture) expectRefusal(card, pin, code string) {
	f.t.Helper()
	if _, err := f.SignIn(card, pin); err == nil || ProblemOf(err).Code != code {
		f.t.Fatalf("sign-in: %v, want %s", err, code)
	}
}

func TestSignInAtAQuarterToFiveGetsFifteenMinutes(t *testing.T) {
	atTime(t, 16, 45, func(f *fixture) {
		f.set("hours."+time.Now().Weekday().String(), "9am-5pm")
		f.signIn()
		f.expectLimit(15*time.Minute, Closing)
		if f.AddTime(time.Hour) == nil {
			t.Error("time was added past closing")
		}
		s := f.expect(15*time.Minute, Login, session.Limit)
		if s.Limit != Closing || !s.Terminal.Closed || s.Terminal.OpensAtMs != hours.NextMidnight(time.Now()).UnixMilli() {
			t.Errorf("at closing: %+v", s)
		}
		f.expectRefusal(card, pin, "closed")
		if f.after(7 * time.Hour).Terminal.Closed {
			t.Error("the login view did not open by itself")
		}
	})
}

func TestDailyAllowanceFollowsTheDateOnAMachineThatIsOffAtMidnight(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.set("daily_limit", "1h")
		id := f.signIn()
		f.after(20*time.Minute + 30*time.Second)
		f.SignOut(id)
		f.signIn()
		f.expectLimit(39*time.Minute+30*time.Second, DailyLimit)
		must(f.t, f.AddTime(30*time.Second))
		f.expect(40*time.Minute, Login, session.Limit)
		f.restart()
		f.expectRefusal(" 4-1-7", pin, "no_time_left")
		f.offUntil(9, 0)
		f.signIn()
		f.expectLimit(time.Hour, DailyLimit)
	})
}

func TestSessionAcrossMidnightDrawsOnBothDates(t *testing.T) {
	atTime(t, 23, 40, func(f *fixture) {
		f.set("daily_limit", "1h")
		id := f.signIn()
		f.expectLimit(80*time.Minute, DailyLimit)
		f.after(30 * time.Minute)
		f.SignOut(id)
		f.signIn()
		f.expectLimit(50*time.Minute, DailyLimit)
	})
}

func TestStaffAddTimeToTheSessionLimit(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.signIn()
		must(f.t, f.AddTime(15*time.Minute))
		f.set("session_limit", "5h")
		f.expectLimit(5*time.Hour+15*time.Minute, SessionLimit)
	})
}

func TestPassIsGoodOnceOnItsDay(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		tickets, err := f.data().Auth.MakePasses(2, 45)
		must(f.t, err)
		first, second := tickets[0], tickets[1]
		f.set("out_of_order", "on")
		f.expectRefusal(first.Card, first.PIN, "closed")
		f.set("out_of_order", "off")
		f.expectRefusal(first.Card, first.PIN+"0", "wrong_credentials")

		s, err := f.SignIn(first.Card, first.PIN)
		must(f.t, err)
		f.expectLimit(45*time.Minute, GuestLimit)
		f.SignOut(s.Session.ID)
		f.expectRefusal(first.Card, first.PIN, "pass_spent")
		f.offUntil(0, 0)
		f.expectRefusal(second.Card, second.PIN, "pass_spent")
	})
}

func TestGuestStepsAwayWithAPINOfTheirChoice(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		if _, err := f.GuestSignIn(); err == nil {
			t.Fatal("guests are let in by default")
		}
		f.set("guests.enabled", "on")
		f.set("away_when_idle", "on")
		s, err := f.GuestSignIn()
		must(f.t, err)
		if _, err := f.StepAway(s.Session.ID, "1"); ProblemOf(err).Field != "pin" {
			t.Errorf("a short PIN: %v", err)
		}
		_, err = f.StepAway(s.Session.ID, "9876")
		must(f.t, err)
		if _, err := f.Resume(pin); err == nil {
			t.Error("another PIN resumed the session")
		}
		_, err = f.Resume("9876")
		must(f.t, err)
		f.expect(time.Minute, Login, session.Idle)
	})
}

func TestEachPatronAcceptsTheTerms(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("terms", "Be kind.")
		f.expectRefusal(card, pin, "terms")
		f.AcceptTerms()
		f.SignOut(f.signIn())
		f.expectRefusal(card, pin, "terms")
	})
}

func TestBlockAndOutOfOrderEndTheSession(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.signIn()
		f.set("out_of_order", "on")
		f.expect(0, Login, session.Staff)
		f.set("out_of_order", "off")
		f.signIn()
		must(f.t, auth.Block(f.data().Folder.DB, card))
		f.Reload()
		f.expect(0, Login, session.Staff)
		f.expectRefusal(card, pin, "blocked")
	})
}

func TestPatronsHashLeavesTheDiskAfterADay(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.SignOut(f.signIn())
		hash := []byte(f.data().Auth.Pseudonym("event", "", auth.Visitor{Account: card}))
		onDisk := func() bool {
			file, _ := os.ReadFile(filepath.Join(f.dir, "carrel.db"))
			log, _ := os.ReadFile(filepath.Join(f.dir, "carrel.db-wal"))
			return bytes.Contains(append(file, log...), hash)
		}
		if f.after(24*time.Hour - time.Minute); !onDisk() {
			t.Error("the hash was never there")
		}
		if f.after(time.Minute); onDisk() {
			t.Error("the hash is still there")
		}
	})
}
