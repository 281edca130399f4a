package kiosk

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/client/clienttest"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/session"
)

// A joinedFixture is a kiosk whose hub is out of reach. The test plays the link.
type joinedFixture struct {
	*fixture
	configure func(wire.Config)
}

func inJoinedKiosk(t *testing.T, values map[string]string, test func(joinedFixture)) {
	t.Helper()
	inKiosk(t, func(f *fixture) { test(f.join(values)) })
}

func (f *fixture) join(values map[string]string) joinedFixture {
	avoidDevices(f.t)
	j := joinedFixture{f, clienttest.Join(f.t, f.dir, wire.Config{Zone: "UTC", Settings: values})}
	f.Reload()
	f.after(0)
	return j
}

// avoidDevices keeps the doctor, whom a joined kiosk calls by itself, from this machine's print server.
func avoidDevices(t *testing.T) {
	t.Setenv("CUPS_SERVER", filepath.Join(t.TempDir(), "no-cups"))
}

func (f joinedFixture) status() wire.Status { return hubSide{f.Kiosk}.Status() }

// obey gives a command for whatever visit is running.
func (f joinedFixture) obey(c wire.Command) error {
	if v := f.status().Visit; v != nil && c.Visit == "" {
		c.Visit = v.Visit
	}
	return hubSide{f.Kiosk}.Obey(c)
}

func (f joinedFixture) guest(limit time.Duration) session.ID {
	f.t.Helper()
	must(f.t, f.obey(wire.Command{Kind: wire.StartGuest, Time: limit}))
	return f.expect(0, Home, "").Session.ID
}

func (f *fixture) refused(err error, want string) {
	f.t.Helper()
	if p := ProblemOf(err); err == nil || !strings.Contains(p.Code+" "+p.Detail, want) {
		f.t.Errorf("got %v, want a refusal with %q", err, want)
	}
}

func TestOfflineSignInFollowsTheSetting(t *testing.T) {
	inJoinedKiosk(t, nil, func(f joinedFixture) {
		began := time.Now()
		if _, err := f.SignIn(card, pin); !errors.Is(err, auth.ErrUnavailable) || time.Since(began) > 0 || f.after(0).Terminal.Guests {
			t.Errorf("the terminal's own patron: %v after %v", err, time.Since(began))
		}
		f.configure(wire.Config{Settings: map[string]string{"hub.offline": "guests", "guests.limit": "5m"}})
		f.Reload()
		f.restart()
		if !f.after(0).Terminal.Guests {
			t.Error("guests are not offered")
		}
		if s, err := f.SignIn("any", "thing"); err != nil || !s.Session.Guest || s.Session.LimitMs != 300_000 {
			t.Errorf("got %+v, %v", s.Session, err)
		}
		f.expect(5*time.Minute, Login, session.Limit)
		if s := f.Standing(); s.Waiting != 1 || s.Online || !strings.Contains(s.Trouble, clienttest.Address) {
			t.Errorf("got %+v", s)
		}
	})
}

func TestASessionOutlastsJoiningAndLeaving(t *testing.T) {
	inKiosk(t, func(lone *fixture) {
		lone.signIn()
		f := lone.join(map[string]string{"idle_timeout": "10m"})
		if s := f.expect(2*time.Minute, Home, ""); !s.Terminal.Joined || f.status().Visit == nil {
			t.Errorf("joined: %+v", s.Terminal)
		}
		f.Lock(session.Staff)
		f.guest(0)
		f.update(func(s *state) { s.visit.Origin, s.visit.Sealed = auth.Local, "sealed" }) // as if the hub had admitted a patron
		if f.status().Visit.Sealed == "" || lone.join(nil).status().Visit.Sealed != "" {
			t.Error("a ticket is for the hub that gave it, and for no other")
		}
		must(f.t, client.Forget(client.Dir(f.dir)))
		f.Reload()
		if s := f.expect(0, Home, ""); s.Terminal.Joined || s.Terminal.IdleMs != 60_000 {
			t.Errorf("left: %+v", s.Terminal)
		}
		f.expect(time.Minute, Login, session.Idle)
		f.signIn()
	})
}

func TestAJoinedTerminalKnowsOfACrashAndOfADamagedIdentity(t *testing.T) {
	inJoinedKiosk(t, nil, func(f joinedFixture) {
		f.guest(0)
		if abandoned, err := f.data().Folder.DB.EndAbandonedSession("fault"); !abandoned {
			t.Errorf("the next start would not run on_end: %v", err)
		}
		must(f.t, os.WriteFile(filepath.Join(f.dir, "hub-identity.json"), []byte("{"), 0o600))
		f.restart()
		if s := f.expect(0, Fault, ""); !strings.Contains(s.Fault.Detail, "carrel hub leave") {
			t.Errorf("got %+v", s.Fault)
		}
	})
}

func TestHoursAreInTheBranchsZone(t *testing.T) {
	inJoinedKiosk(t, nil, func(f joinedFixture) { // at midnight UTC on a Saturday, which is 9:00 in Tokyo
		f.configure(wire.Config{Zone: "Asia/Tokyo", Settings: map[string]string{"hours.saturday": "8:00-9:10"}})
		f.Reload()
		f.guest(time.Hour)
		if s := f.after(0); s.Limit != Closing || s.Session.LimitMs != 600_000 || s.Terminal.Zone != "Asia/Tokyo" {
			t.Errorf("%s in %d ms", s.Limit, s.Session.LimitMs)
		}
		if !f.expect(10*time.Minute, Login, session.Limit).Terminal.Closed || f.status().Unready != wire.Closed {
			t.Error("it is open")
		}
		f.refused(f.obey(wire.Command{Kind: wire.StartGuest}), "closed")
	})
}

func TestTheStaffAreaChangesOnlyWhatIsLocal(t *testing.T) {
	inJoinedKiosk(t, nil, func(f joinedFixture) {
		_, desk := f.staffSignIn()
		form := auth.PatronForm{Card: card, Name: "New", PIN: "9999"}
		_, passErr := desk.MakePasses(1, 10)
		_, importErr := desk.service.Import(f.t.Context(), auth.Import{})
		for _, err := range []error{
			desk.SaveSettings(map[string]string{"on_end": "x", "Idle-Timeout": "5m"}), desk.SaveSettings(map[string]string{"auth.sources": "local"}),
			desk.AddPatron(form), desk.ChangePatron(form), desk.RemovePatron(card), desk.ClearWait(card), desk.service.ResetPIN(card, "9999"),
			desk.SetBlocked(card, true), desk.SetBlocked(card, false), desk.AddProgram("Browser", ""), desk.RemoveProgram("Browser"), passErr, importErr,
		} {
			f.refused(err, "the hub at "+clienttest.Address)
		}
		must(f.t, errors.Join(desk.SaveSettings(map[string]string{"on_start": "x"}), desk.ChangePassword(password, "another password")))
		var shown []string
		for _, s := range desk.Settings().Settings {
			shown = append(shown, s.Key+"="+s.Value)
		}
		if want := []string{"workspace.template=", "mode=kiosk", "on_start=x", "on_end=", "command_limit=30s"}; !slices.Equal(shown, want) {
			t.Errorf("it shows %v", shown)
		}

		f.refused(f.obey(wire.Command{Kind: wire.StartGuest}), "staff area is open")
		f.refused(desk.StartGuest(25*time.Hour), "out of range")
		must(f.t, desk.StartGuest(time.Minute))
		f.refused(desk.StartGuest(0), "somebody is signed in")
		f.expect(0, Home, "")
		f.expect(time.Minute, Login, session.Limit)
		f.refused(desk.StartGuest(0), "not_allowed")
	})
	inKiosk(t, func(f *fixture) {
		_, desk := f.staffSignIn()
		if f.refused(desk.StartGuest(0), "not_allowed"); slices.ContainsFunc(desk.Settings().Settings, func(s Setting) bool { return s.Section == "Hub" }) {
			t.Error("a lone terminal offers a hub's settings")
		}
	})
}

func TestStatusSaysWhyNobodyCanSitDown(t *testing.T) {
	inJoinedKiosk(t, nil, func(f joinedFixture) {
		want := func(state string, why wire.Unready) {
			t.Helper()
			if s := f.status(); s.State != state || s.Unready != why {
				t.Errorf("got %+v, want %s, %q", s, state, why)
			}
		}
		want("locked", "")
		f.guest(10 * time.Minute)
		must(f.t, f.obey(wire.Command{Kind: wire.AddTime, Time: time.Minute}))
		if f.after(time.Minute); f.status().Left != 10*time.Minute || f.status().Visit.Length != time.Minute {
			t.Errorf("got %+v", f.status())
		}
		f.refused(f.obey(wire.Command{Kind: wire.EndSession, Visit: "earlier"}), "signed in meanwhile")
		f.refused(f.obey(wire.Command{Kind: "later"}), "upgrade")
		want("active", "")
		f.machine.fail("sweep")
		must(f.t, f.obey(wire.Command{Kind: wire.EndSession}))
		f.expect(0, Login, session.Staff)
		want("locked", wire.Wiping)
		f.refused(f.obey(wire.Command{Kind: wire.StartGuest}), "cleared away")
		f.machine.fail("")
		id, _ := f.staffSignIn()
		want("locked", wire.StaffArea)
		f.SignOut(id)
		f.configure(wire.Config{Settings: map[string]string{"out_of_order": "on", "later.key": "on"}})
		f.Reload()
		want("locked", wire.OutOfOrder)
		if f.refused(f.obey(wire.Command{Kind: wire.StartGuest}), "out of order"); len(f.status().Skipped) != 1 {
			t.Errorf("got %+v", f.status())
		}
	})
}

func TestVerdicts(t *testing.T) {
	inJoinedKiosk(t, nil, func(f joinedFixture) {
		heed := hubSide{f.Kiosk}.Heed
		f.guest(0)
		visit := f.status().Visit.Visit
		heed("earlier", wire.ShutOut)
		heed(visit, wire.Elsewhere)
		if s := f.expect(30*time.Second, Home, ""); s.Limit != "elsewhere" || s.Session.NoticeMinutes != 1 {
			t.Errorf("the warning: %q, %+v", s.Limit, s.Session)
		}
		heed(visit, wire.Elsewhere)
		f.Reload()
		f.refused(f.AddTime(time.Hour), "another terminal")
		f.expect(30*time.Second-1, Home, "")
		f.expect(1, Login, session.Limit)

		f.guest(0)
		heed(f.status().Visit.Visit, wire.ShutOut)
		f.expect(0, Login, session.Staff)
	})
}

func TestAMessageIsSeenOnlyByWhomItIsFor(t *testing.T) {
	inJoinedKiosk(t, nil, func(f joinedFixture) {
		say := func(text string) error { return f.obey(wire.Command{Kind: wire.Message, Text: text}) }
		shows := func(after time.Duration, want string) {
			t.Helper()
			if got := f.after(after).Message; got != want {
				t.Errorf("the screen has %q, want %q", got, want)
			}
		}
		f.refused(say(" "), "empty")
		f.refused(say("a\x00b"), "control character")
		f.refused(say(strings.Repeat("é", wire.LongestMessage+1)), "too long")
		must(f.t, say("lobby"))
		shows(lobbyMessageShownFor-1, "lobby")
		shows(1, "")
		must(f.t, say("lobby"))
		id := f.guest(0)
		shows(0, "")

		_, err := f.StepAway(id, pin)
		must(f.t, errors.Join(err, say("yours")))
		shows(5*time.Minute, "")
		_, err = f.Resume(pin)
		must(f.t, err)
		shows(messageShownFor, "yours")
		shows(time.Second, "")
		must(f.t, say("yours"))
		f.Lock(session.Staff)
		shows(0, "")
	})
}

// fakePower notes its calls in the machine's history.
type fakePower struct{ *fakeMachine }

func (p fakePower) Check(bool) error { return p.do("check") }
func (p fakePower) GoDown(restart bool) error {
	return p.do(map[bool]string{true: "restart", false: "switch off"}[restart])
}

func TestRestartAnswersFirstAndLetsNobodyInMeanwhile(t *testing.T) {
	inJoinedKiosk(t, map[string]string{"hub.offline": "guests"}, func(f joinedFixture) {
		restart := wire.Command{Kind: wire.Restart}
		f.guest(0)
		f.machine.fail("check")
		f.refused(f.obey(restart), "cannot check")
		f.machine.fail("restart")
		f.expect(0, Home, "")
		must(f.t, f.obey(restart))
		f.refused(f.obey(restart), "already")
		_, err := f.GuestSignIn()
		if f.refused(err, "closed"); strings.Contains(f.machine.history(), "restart") {
			t.Error("it went down before it answered")
		}
		if f.expect(answerTime, Login, session.Staff); !strings.HasSuffix(f.machine.history(), "restart") {
			t.Error("it did not go down")
		}
		f.guest(0) // since that failed
		f.Lock(session.Staff)
		f.after(0)
		f.config.Power = nil
		f.refused(f.obey(restart), "ordinary window")
	})
}

func TestSwitchesOffOnceForEachClosingThatItHasSeen(t *testing.T) {
	values := map[string]string{"hub.off_after_closing": "on", "hours.saturday": "0:00-0:02, 0:20-0:22, 0:30-0:32"}
	inJoinedKiosk(t, values, func(f joinedFixture) {
		want := func(after time.Duration, times int) {
			t.Helper()
			if f.after(after); strings.Count(f.machine.history(), "switch off") != times {
				t.Errorf("by %v it has not switched off %d times", f.now(), times)
			}
		}
		want(110*time.Second, 0)
		f.staffSignIn()
		want(2*time.Minute, 0)
		want(time.Minute, 1)
		want(5*time.Minute, 0)
		f.restart()
		want(11*time.Minute+30*time.Second, 0)
		f.asleep.Add(int64(time.Hour)) // which is how the clock being set looks, just before the second closing
		want(5*time.Minute, 0)
		delete(values, "hub.off_after_closing")
		f.configure(wire.Config{Zone: "UTC", Settings: values})
		f.Reload()
		want(10*time.Minute, 0)
	})
}

func TestTheHubIsToldOfFindingsButNotAtAPatronsExpense(t *testing.T) {
	inJoinedKiosk(t, nil, func(f joinedFixture) {
		f.guest(0)
		if f.after(5 * time.Minute); f.status().Findings != nil {
			t.Error("it was examined during a session")
		}
		f.Lock(session.Staff)
		f.after(2 * lookAtHealthEvery)
		has := func(check string) bool {
			return slices.ContainsFunc(f.status().Findings, func(found doctor.Finding) bool { return found.Check == check })
		}
		if strings.Contains(f.machine.history(), "open") || !has("keyring") || has("database") || has(doctor.LinkCheck) {
			t.Errorf("got %+v", f.status().Findings)
		}
	})
}
