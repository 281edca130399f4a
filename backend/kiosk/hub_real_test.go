package kiosk

import (
	"errors"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/terminal"
	"carrel/backend/session"
)

// until waits on the real clock, as a real network needs.
func until(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for began := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(began) > time.Minute {
			t.Fatal("it never came about that " + what)
		}
	}
}

func joinRealHub(t *testing.T, library *hub.Hub, address, name string) *fixture {
	f := &fixture{t: t, dir: t.TempDir(), boot: time.Now(), networked: true}
	f.start()
	t.Cleanup(func() { f.stop() })
	_, err := f.SetUp(firstRun)
	must(t, err)
	_, err = client.Join(t.Context(), terminal.Options(f.dir, "test"), hubtest.Token(t, library, address), name)
	must(t, err)
	f.Reload()
	until(t, name+" is online", func() bool { return f.Standing().Online })
	return f
}

func TestTwoKiosksAndARealHub(t *testing.T) {
	avoidDevices(t)
	library := hubtest.New(t, "")
	serving, desk := hubtest.Serve(t, library, ""), library.Desk(hub.Operator)
	const hubCard, hubPIN = "2100", "8642"
	must(t, desk.Staff(t.Context()).AddPatron(auth.PatronForm{Card: hubCard, Name: "Ada", PIN: hubPIN}))
	seen := func(name string, want func(hub.Terminal) bool) func() bool {
		return func() bool { found, err := desk.Terminal(t.Context(), name); return err == nil && want(found) }
	}
	isFree := func(s hub.Terminal) bool { return s.Online && s.State == "locked" && s.Unready == "" && s.Current }
	a, b := joinRealHub(t, library, serving.Address, "A"), joinRealHub(t, library, serving.Address, "B")

	must(t, desk.Apply(t.Context(), hub.Scope{}, folder.Profile{Settings: map[string]string{"idle_timeout": "7m"}}))
	until(t, "A has the setting", func() bool { return a.Snapshot().Terminal.IdleMs == 420_000 })
	if _, err := a.SignIn(card, pin); !errors.Is(err, auth.ErrWrongCredentials) {
		t.Errorf("the terminal's own patron: %v", err)
	}
	home, err := a.SignIn(hubCard, hubPIN)
	must(t, err)
	_, err = b.SignIn(hubCard, hubPIN)
	b.refused(err, "elsewhere A")

	until(t, "the hub sees the session", seen("A", func(s hub.Terminal) bool { return s.State == "active" }))
	sent, err := desk.Send(t.Context(), hub.Order{Kind: wire.Message, Text: "Hello"}, hub.Target{Terminal: "A"})
	must(t, err)
	if outcome, err := desk.Await(t.Context(), sent[0].ID); outcome.State != hub.Done || a.Snapshot().Message != "Hello" {
		t.Errorf("a message: %+v, %v", outcome, err)
	}

	serving.Stop()
	until(t, "A is offline", func() bool { return !a.Standing().Online })
	a.stepAway(home.Session.ID)
	home, err = a.Resume(hubPIN)
	must(t, err)
	a.SignOut(home.Session.ID)
	hubtest.Serve(t, library, serving.Address)
	until(t, "both are free", func() bool {
		return seen("A", isFree)() && seen("B", isFree)() && a.Standing().Waiting == 0 && a.Standing().Online && b.Standing().Online
	})

	_, err = b.SignIn(hubCard, hubPIN)
	must(t, err)
	must(t, desk.Staff(t.Context()).SetBlocked(hubCard, true))
	until(t, "the block ends the session", func() bool { return b.Snapshot().Ended == session.Staff })
	until(t, "B is free again", seen("B", isFree))

	must(t, desk.Staff(t.Context()).SetBlocked(hubCard, false))
	_, err = a.SignIn(hubCard, hubPIN)
	must(t, err)
	a.stop()
	if _, err = b.SignIn(hubCard, hubPIN); err != nil {
		t.Errorf("after the other kiosk has exited: %v", err)
	}
}
