package kiosk

import (
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/terminal"
	"carrel/backend/session"
	"carrel/backend/store"
)

func TestWarnsAndLocksByItselfExactlyOnTime(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.signIn()
		if s := f.expect(30*time.Second-1, Home, ""); s.Session.Warning || s.Session.Name != "Tilda" {
			t.Errorf("before the warning: %+v", s.Session)
		}
		if s := f.expect(1, Home, ""); !s.Session.Warning || s.Session.LeftMs != 30_000 {
			t.Errorf("at the warning: %+v", s.Session)
		}
		f.expect(30*time.Second-1, Home, "")
		if s := f.expect(1, Login, session.Idle); s.Session != nil {
			t.Errorf("the locked screen holds %+v", s.Session)
		}
	})
}

func TestInputExtendsButNotPastTheLimit(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("session_limit", "3m")
		id := f.signIn()
		for range 3 {
			f.expect(50*time.Second, Home, "")
			if f.Activity(id, time.Second); f.TTL(id) > 59 {
				t.Error("input counted from when it was reported")
			}
		}
		f.expect(30*time.Second, Login, session.Limit)
	})
}

func TestDeadlinePassedInSuspend(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.signIn()
		f.after(0)
		f.asleep.Add(int64(time.Hour))
		f.expect(longestSleep, Login, session.Idle)
	})
}

func TestNoSessionSurvivesARestartButSettingsDo(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		id := f.signIn()
		f.set("idle_timeout", "10s")
		if f.TTL(id) != 10 {
			t.Errorf("TTL = %d after the change", f.TTL(id))
		}
		f.restart()
		if s := f.expect(0, Login, ""); s.Terminal.IdleMs != 10_000 || f.TTL(id) != 0 {
			t.Errorf("after a restart: %+v", s)
		}
	})
}

func TestAuthorityIsCheckedOnEachCall(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		refused := func(what string, _ any, err error) {
			t.Helper()
			if !errors.Is(err, ErrNotAllowed) {
				t.Errorf("%s: %v", what, err)
			}
		}
		desk := func(what string, id session.ID) { d, err := f.Desk(id); refused(what, d, err) }
		desk("nobody", 0)
		s, err := f.SetUp(firstRun)
		refused("second set-up", s, err)

		patron := f.signIn()
		desk("patron", patron)
		again, err := f.SignIn(card, pin)
		refused("sign-in over a session", again, err)
		f.SignOut(patron)

		staff, _ := f.staffSignIn()
		f.SignOut(patron)
		f.Expire(patron)
		f.expect(2*time.Minute-1, Staff, "")
		f.expect(1, Login, "")
		desk("staff after the timeout", staff)
	})
}

func TestLockCancelsASignInUnderWay(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		_, err := f.unlock([]View{Login}, f.journal.PatronRefused,
			func(terminal.Data) error { f.Lock(session.Sleep); return nil },
			func(*state) error { return nil })
		if !errors.Is(err, ErrNotAllowed) {
			t.Error(err)
		}
	})
}

func TestRemovingAPatronEndsTheirSession(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.signIn()
		must(f.t, auth.RemovePatron(f.data().Folder.DB, "", card))
		f.Reload()
		f.expect(0, Login, session.Staff)
	})
}

func TestBadSettingChangesNothing(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		_, desk := f.staffSignIn()
		err := desk.SaveSettings(map[string]string{"idle_timeout": "30s", "poll_interval": "2h"})
		if p := ProblemOf(err); p.Field != "poll_interval" || f.after(0).Terminal.IdleMs != 60_000 || desk.Settings().ShortWarningSeconds != nil {
			t.Errorf("problem %+v, screen %+v", p, f.after(0))
		}
		must(f.t, desk.SaveSettings(map[string]string{"idle_timeout": "30s"}))
		if note := desk.Settings().ShortWarningSeconds; note == nil || *note != 15 {
			t.Errorf("short warning = %v", note)
		}
	})
}

func TestRefusedSetUpStoresNothing(t *testing.T) {
	inNewKiosk(t, func(f *fixture) {
		bad := firstRun
		bad.IdleTimeout = "5"
		if _, err := f.SetUp(bad); ProblemOf(err).Field != "idleTimeout" {
			t.Errorf("bad timeout: %v", err)
		}
		f.expect(0, Setup, "")
		if told, err := f.SetUp(firstRun); err != nil || told[0].Code != "key_in_file" {
			t.Errorf("told %v, %v", told, err)
		}
		f.expect(0, Login, "")
	})
}

func TestLostKeyStaysLockedUntilItIsBack(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		key := filepath.Join(f.dir, "carrel.key")
		must(f.t, os.Rename(key, key+".away"))
		f.restart()
		s := f.expect(time.Minute, Fault, "")
		if _, err := f.SignIn(card, pin); s.Fault.Code != "key_unreadable" || !errors.Is(err, ErrNotAllowed) {
			t.Errorf("fault %+v, sign-in %v", s.Fault, err)
		}
		must(f.t, os.Rename(key+".away", key))
		f.expect(retryFaultEvery, Login, "")
		f.signIn()
	})
}

func TestEveryEndingIsLoggedWithItsReason(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.SignOut(f.signIn())
		f.signIn()
		f.Lock(session.Sleep)
		f.signIn()
		f.after(time.Hour)
		events, err := f.data().Folder.DB.Events(f.boot, time.Now())
		var reasons []string
		for _, e := range events {
			if e.Kind == store.SessionEnded {
				reasons = append(reasons, e.Reason)
			}
		}
		if !slices.Equal(reasons, []string{"signed_out", "sleep", "idle"}) {
			t.Errorf("reasons = %v, %v", reasons, err)
		}
	})
}

func TestFailingWritesStopNeitherLockNorThrottle(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		db, err := sql.Open("sqlite3", filepath.Join(f.dir, "carrel.db"))
		must(f.t, err)
		_, err = db.ExecContext(f.t.Context(), `CREATE TRIGGER a BEFORE INSERT ON events BEGIN SELECT RAISE(FAIL, 'disk is full'); END;
			CREATE TRIGGER b BEFORE INSERT ON failures BEGIN SELECT RAISE(FAIL, 'disk is full'); END`)
		must(f.t, errors.Join(err, db.Close()))

		f.signIn()
		f.expect(time.Minute, Login, session.Idle)
		for range 6 {
			_, err = f.SignIn(card, "wrong")
		}
		if p := ProblemOf(err); p.Code != "throttled" || p.Seconds != 60 {
			t.Errorf("sixth guess: %+v", p)
		}
	})
}
