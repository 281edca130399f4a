package kiosk

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"carrel/backend/session"
	"carrel/backend/store"
)

// working runs test in a session whose patron has opened the browser.
func working(t *testing.T, test func(*fixture, session.ID)) {
	t.Helper()
	inKiosk(t, func(f *fixture) {
		must(f.t, f.data().Folder.AddProgram(f.machine.Installed()[0]))
		f.Reload()
		id := f.signIn()
		must(f.t, f.Launch(id, "Browser"))
		f.expectDone("sweep, open, launch Browser")
		test(f, id)
	})
}

func (f *fixture) expectDone(want string) {
	f.t.Helper()
	f.after(0)
	if got := f.machine.history(); got != want {
		f.t.Fatalf("the machine did %q, want %q", got, want)
	}
}

func (f *fixture) expectTrouble(want string) {
	f.t.Helper()
	f.after(0)
	if got := fmt.Sprint(f.advisories()); !strings.Contains(got, want) {
		f.t.Fatalf("staff are told %s, which lacks %q", got, want)
	}
}

func TestEveryEndingClearsTheVisitAway(t *testing.T) {
	for name, end := range map[string]func(*fixture, session.ID){
		"idle": func(f *fixture, _ session.ID) { f.after(time.Minute) },
		"limit": func(f *fixture, _ session.ID) {
			f.set("warn_before", "off")
			f.set("session_limit", "5s")
			f.after(5 * time.Second)
		},
		"sign-out": func(f *fixture, id session.ID) { f.SignOut(id) },
		"fault":    func(f *fixture, id session.ID) { f.Expire(id); f.after(10 * time.Minute) },
		"sleep":    func(f *fixture, id session.ID) { f.stepAway(id); f.Lock(session.Sleep) },
		"away":     func(f *fixture, id session.ID) { f.stepAway(id); f.after(10 * time.Minute) },
		"exit":     func(f *fixture, _ session.ID) { f.stop() },
	} {
		t.Run(name, func(t *testing.T) {
			working(t, func(f *fixture, id session.ID) {
				end(f, id)
				f.expectDone("close, sweep")
				if err := f.Launch(id, "Browser"); !errors.Is(err, ErrNotAllowed) {
					t.Errorf("a late launch: %v", err)
				}
			})
		})
	}
}

func TestNextSignInWaitsUntilTheLastVisitIsGone(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.machine.fail("close")
		f.SignOut(id)
		if _, err := f.SignIn(card, pin); !errors.Is(err, ErrNotTidy) {
			t.Errorf("sign-in: %v", err)
		}
		f.expectTrouble("cannot close")
		time.AfterFunc(time.Second, func() { f.machine.fail("") })
		f.signIn()
	})
}

func TestFailuresToStartReachPatronAndStaff(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.machine.fail("launch Browser")
		if code := ProblemOf(f.Launch(id, "Browser")).Code; code != "launch_failed" {
			t.Error(code)
		}
		f.expectTrouble("cannot launch Browser")

		f.SignOut(id)
		f.machine.fail("open")
		if code := ProblemOf(f.Launch(f.signIn(), "Browser")).Code; code != "no_sandbox" {
			t.Error(code)
		}
		f.expectTrouble("sandbox: cannot open")
	})
}

func TestBarFollowsThePatronsOwnWindows(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		expectBar := func(when string, bar bool, windows int) {
			t.Helper()
			if w := f.after(0).Work; w.Bar != bar || len(w.Windows) != windows {
				t.Errorf("%s: %+v", when, w)
			}
		}
		stranger, own := Window{ID: 1, PID: 7}, Window{ID: 2, PID: ownPID}
		f.SeeWindows([]Window{stranger})
		expectBar("with another's window", false, 0)
		f.SeeWindows([]Window{stranger, own})
		expectBar("with a window", true, 1)
		_, _ = f.GoHome(id)
		f.SeeWindows([]Window{stranger, own})
		expectBar("at home", false, 1)
		_, _ = f.ShowWindow(id, own.ID)
		expectBar("back at work", true, 1)
		f.SeeWindows(nil)
		expectBar("with the window closed", false, 0)
	})
}

func TestVideoCountsUntilTheSettingIsOff(t *testing.T) {
	working(t, func(f *fixture, _ session.ID) {
		go f.FollowInput(f.t.Context(), func() (time.Duration, error) { return time.Hour, nil })
		f.machine.video.Store(true)
		f.expect(5*time.Minute, Home, "")
		f.set("video_is_activity", "off")
		f.expect(time.Minute, Login, session.Idle)
	})
}

func TestNoticesOfTheLimit(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("idle_timeout", "1h")
		f.set("session_limit", "11m")
		f.signIn()
		for minutesLeft := 10; minutesLeft > 0; minutesLeft-- {
			want := map[int]int{10: 10, 5: 5, 1: 1}[minutesLeft]
			if before, at := f.after(59*time.Second), f.after(time.Second); before.Session.NoticeMinutes != 0 || at.Session.NoticeMinutes != want {
				t.Errorf("with %d minutes left: %+v, then %+v", minutesLeft, before.Session, at.Session)
			}
		}
	})
}

func TestStepAwayShowsNoNameAndNeedsTheSamePIN(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.stepAway(id)
		f.Expire(id) // the page's poll finds the old identity gone
		if s := f.expect(10*time.Minute-1, Away, ""); s.Session != nil || s.Work != nil || s.Held.Name != "" {
			t.Errorf("the away view holds %+v", s)
		}
		if _, err := f.SignIn(card, pin); !errors.Is(err, ErrNotAllowed) {
			t.Errorf("sign-in over it: %v", err)
		}
		if _, err := f.Resume("wrong"); ProblemOf(err).Code != "wrong_credentials" {
			t.Errorf("wrong PIN: %v", err)
		}
		s, err := f.Resume(pin)
		if err != nil || s.Session.ID == id || s.Session.LeftMs != 60_000 {
			t.Fatalf("resumed as %+v, %v", s.Session, err)
		}
		f.expectDone("")

		f.stepAway(s.Session.ID)
		for range 6 {
			_, err = f.Resume("wrong")
		}
		if ProblemOf(err).Code != "throttled" {
			t.Errorf("sixth guess: %v", err)
		}
		if s := f.expect(10*time.Minute, Login, session.Idle); !s.Unclaimed {
			t.Error("the login view does not say that nobody came back")
		}
	})
}

func TestStaffCanResumeOrEndAHeldSession(t *testing.T) {
	working(t, func(f *fixture, id session.ID) {
		f.stepAway(id)
		_, desk := f.staffSignIn()
		must(f.t, desk.ResumeHeld())
		f.stepAway(f.expect(0, Home, "").Session.ID)
		if err := desk.EndHeld(); !errors.Is(err, ErrNotAllowed) {
			t.Errorf("a desk outlived its session: %v", err)
		}
		staff, desk := f.staffSignIn()
		must(f.t, desk.EndHeld())
		f.expectDone("close, sweep")
		f.SignOut(staff)
		f.expect(0, Login, session.Staff)
	})
}

func TestIdlenessCanLeadToStepAwayButNotPastTheLimit(t *testing.T) {
	working(t, func(f *fixture, _ session.ID) {
		f.set("away_when_idle", "on")
		f.set("session_limit", "5m")
		f.expect(time.Minute, Away, "")
		f.expect(4*time.Minute-1, Away, "")
		f.expect(1, Login, session.Limit)
	})
}

func TestDesktopModeRunsStaffsCommands(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.set("on_start", "hang")
		f.set("on_end", "restore")
		f.SignOut(f.signIn())
		f.expectDone("sweep, sweep") // not in kiosk mode

		f.set("mode", "desktop")
		f.signIn()
		if !f.after(30 * time.Second).Work.Bar {
			t.Error("no bar over the desktop")
		}
		f.expectTrouble("on_start: it was stopped after 30s")
		f.after(30 * time.Second)
		f.expectDone("open, close, sweep, restore CARREL_REASON=idle")

		must(f.t, f.data().Folder.DB.Record(store.Event{Kind: store.SessionStarted})) // as a power cut leaves it
		f.restart()
		f.expectDone("sweep, restore CARREL_REASON=fault")
		f.restart()
		f.expectDone("sweep")
	})
}
