package kiosk

import (
	"database/sql"
	"errors"
	"path/filepath"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/terminal"
	"carrel/backend/session"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

func (f *fixture) exec(statements string) {
	f.t.Helper()
	db, err := sql.Open("sqlite3", filepath.Join(f.dir, "carrel.db"))
	must(f.t, err)
	_, err = db.ExecContext(f.t.Context(), statements)
	must(f.t, errors.Join(err, db.Close()))
}

// breakFolder makes tables unreadable, and has the kiosk find out.
func (f *fixture) breakFolder(tables ...string) (mend func()) {
	for _, table := range tables {
		f.exec("ALTER TABLE " + table + " RENAME TO lost_" + table)
	}
	f.Reload()
	return func() {
		for _, table := range tables {
			f.exec("ALTER TABLE lost_" + table + " RENAME TO " + table)
		}
	}
}

func (f *fixture) resume(pin string) session.ID {
	f.t.Helper()
	s, err := f.Resume(pin)
	must(f.t, err)
	return s.Session.ID
}

func TestFaultHoldsOnlyWhatThereIsToKeep(t *testing.T) {
	for name, c := range map[string]struct {
		contents *workspace.Contents
		kept     bool
	}{
		"programs":  {&workspace.Contents{Programs: true}, true},
		"files":     {&workspace.Contents{Files: true}, true},
		"no answer": {nil, true},
		"nothing":   {&workspace.Contents{}, false},
	} {
		t.Run(name, func(t *testing.T) {
			working(t, func(f *fixture, _ session.ID) {
				f.machine.contents.Store(c.contents)
				f.Hold()
				if !c.kept {
					f.expect(0, Login, session.Fault)
					f.expectDone("close, sweep")
					return
				}
				if s := f.expect(5*time.Minute, Away, ""); !s.Held.Fault || s.Held.NoPIN || s.Held.Name != "" {
					t.Errorf("held as %+v", s.Held)
				}
				if _, err := f.Resume("wrong"); err == nil {
					t.Error("a wrong PIN resumed the session")
				}
				f.stepAway(f.resume(pin))
				if f.expect(0, Away, "").Held.Fault {
					t.Error("stepping away is blamed on the old fault")
				}
				f.expectDone("")
			})
		})
	}
}

func TestFaultEndsASessionThatOpenedNothingAndTheStaffs(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.signIn()
		f.Hold()
		f.expect(0, Login, session.Fault)
		f.staffSignIn()
		f.Hold()
		f.expect(0, Login, "")
		_, err := f.unlock([]View{Login}, f.journal.PatronRefused,
			func(terminal.Data) error { f.Hold(); return nil },
			func(*state) error { return nil })
		if !errors.Is(err, ErrNotAllowed) {
			t.Errorf("a sign-in outlived its window: %v", err)
		}
	})
}

func TestFaultOnTheDesktopAlwaysHolds(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("mode", "desktop")
		f.machine.contents.Store(new(workspace.Contents))
		f.signIn()
		f.after(0)
		f.Hold()
		f.expect(0, Away, "")
	})
}

func TestHeldSessionEndsOnTimeAndSaysWhy(t *testing.T) {
	for _, c := range []struct {
		key, value string
		after      time.Duration
		why        session.Reason
	}{
		{"away_limit", "3m", 3 * time.Minute, session.Fault},
		{"away_limit", "off", 10 * time.Minute, session.Fault},
		{"session_limit", "2m", 2 * time.Minute, session.Limit},
	} {
		working(t, func(f *fixture, _ session.ID) {
			f.set(c.key, c.value)
			f.Hold()
			f.expect(c.after-1, Away, "")
			f.Hold() // a second fault buys no time
			if s := f.expect(1, Login, c.why); s.Unclaimed != (c.why == session.Fault) {
				t.Errorf("%s: unclaimed = %v", c.key, s.Unclaimed)
			}
			f.expectDone("close, sweep")
			f.expect(endingShownFor-1, Login, c.why)
			f.expect(1, Login, "")
		})
	}
}

func TestFaultDuringStepAwayChangesNothing(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.machine.contents.Store(new(workspace.Contents))
		f.stepAway(id)
		f.Hold()
		f.breakFolder("settings")()
		f.expect(10*time.Minute-1, Away, "")
		f.expect(1, Login, session.Idle)
	})
}

func TestHeldGuestComesBackByTheirPassOrThroughStaff(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.SignOut(id)
		interrupt := func(s Snapshot, err error) *Held {
			must(f.t, errors.Join(err, f.Launch(s.Session.ID, "Browser")))
			f.Hold()
			return f.expect(0, Away, "").Held
		}
		tickets, err := f.data().Auth.MakePasses(1, 30)
		must(f.t, err)
		if interrupt(f.SignIn(tickets[0].Card, tickets[0].PIN)).NoPIN {
			t.Error("a pass has a PIN")
		}
		f.SignOut(f.resume(tickets[0].PIN))

		f.set("guests.enabled", "on")
		if !interrupt(f.GuestSignIn()).NoPIN {
			t.Error("the guest is asked for a PIN that they never chose")
		}
		if _, err := f.Resume(tickets[0].PIN); err == nil {
			t.Error("a PIN resumed a guest who has none")
		}
		_, desk := f.staffSignIn()
		must(f.t, desk.ResumeHeld())
		f.expect(0, Home, "")
	})
}

func TestSessionComesBackByItselfAfterABriefFailureOfTheFolder(t *testing.T) {
	working(t, func(f *fixture, _ session.ID) {
		mend := f.breakFolder("settings")
		f.expect(2*time.Second, Away, "")
		mend()
		f.expect(retryFaultAfter, Home, "")
		f.expectDone("")
		f.expect(time.Minute-2*time.Second-retryFaultAfter, Login, session.Idle) // coming back was not input
	})
}

func TestSessionWaitsForItsPINAfterALongerFailureOrASecondFault(t *testing.T) {
	for _, meanwhile := range []func(*fixture){func(f *fixture) { f.after(briefFault) }, (*fixture).Hold} {
		working(t, func(f *fixture, _ session.ID) {
			mend := f.breakFolder("settings")
			meanwhile(f)
			mend()
			f.Reload()
			f.expect(time.Minute, Away, "")
		})
	}
}

func TestFolderThatComesBackDoesNotUndoTheWindowsFault(t *testing.T) {
	working(t, func(f *fixture, _ session.ID) {
		f.Hold()
		f.breakFolder("settings")()
		f.expect(time.Minute, Away, "")
	})
}

func TestOnlyTheNewPINResumesOnceStaffHaveChangedIt(t *testing.T) {
	working(t, func(f *fixture, _ session.ID) {
		f.Hold()
		must(f.t, f.data().Auth.ChangePatron("", auth.PatronForm{Card: card, Name: "Tilda", PIN: "7777"}))
		if _, err := f.Resume(pin); err == nil {
			t.Error("the old PIN resumed the session")
		}
		f.resume("7777")
	})
}

func TestPINResumesAndIsThrottledWithoutTheDatabase(t *testing.T) {
	working(t, func(f *fixture, _ session.ID) {
		f.exec("ALTER TABLE failures RENAME COLUMN count TO lost") // which can still be written
		f.breakFolder("settings", "patrons")
		for range 5 {
			if _, err := f.Resume("wrong"); ProblemOf(err).Code != "wrong_credentials" {
				t.Fatalf("a wrong PIN: %v", err)
			}
		}
		if _, err := f.Resume(pin); ProblemOf(err).Code != "throttled" {
			t.Fatalf("the sixth guess: %v", err)
		}
		f.after(time.Minute)
		id := f.resume(pin)
		f.expect(30*time.Second, Home, "") // the same fault does not strike twice
		f.SignOut(id)
		f.expect(0, Fault, session.SignedOut)
	})
}

func TestLoginViewTellsOfASessionThatDiedWithTheGuard(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		must(f.t, f.data().Folder.DB.Record(store.Event{At: time.Now(), Kind: store.SessionStarted}))
		f.restart()
		f.expect(endingShownFor-1, Login, session.Fault)
		f.expect(1, Login, "")
	})
}

func TestPatronIsToldOfAProgramThatTookTooMuch(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.stepAway(id)
		f.machine.evictions.Add(1)
		f.after(time.Minute)
		f.resume(pin)
		if !f.after(time.Second).Session.Evicted || f.after(noticeShownFor).Session.Evicted {
			t.Error("the notice did not come, or did not go")
		}
	})
}
