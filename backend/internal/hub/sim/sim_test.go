package sim

import (
	"context"
	"errors"
	"fmt"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/folder"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/session"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// joined returns a terminal that is off, of a hub that admits guests.
func joined(t *testing.T, o Options) *Terminal {
	t.Helper()
	h, room := hubtest.New(t, ""), new(Room)
	must(t, h.Desk(hub.Operator).Apply(t.Context(), hub.Scope{}, folder.Profile{Settings: map[string]string{"guests.enabled": "on", "idle_timeout": "10m"}}))
	o.Name = "PC"
	terminal, err := room.Join(t.Context(), hubtest.Token(t, h, hubtest.Serve(t, h, "").Address), o)
	must(t, err)
	t.Cleanup(room.Close)
	return terminal
}

func TestLocksOnTimeWithoutItsHub(t *testing.T) {
	var endings []Ending
	terminal := joined(t, Options{OnEnd: func(e Ending) { endings = append(endings, e) }})
	terminal.client.Dial = func(context.Context, string, string) (net.Conn, error) { return nil, net.ErrClosed }
	synctest.Test(t, func(t *testing.T) {
		terminal.boot = time.Now()
		must(t, terminal.SwitchOn())
		defer terminal.SwitchOff()
		if _, err := terminal.SignIn(t.Context(), admission.Credentials{Guest: true}); !errors.Is(err, client.ErrOffline) {
			t.Errorf("a sign-in gave %v", err)
		}
		obey := func(kind wire.CommandKind, length time.Duration) {
			c := wire.Command{Kind: kind, Time: length}
			if v := terminal.Status().Visit; v != nil {
				c.Visit = v.Visit
			}
			must(t, served{terminal}.Obey(c))
		}
		obey(wire.StartGuest, 5*time.Minute)
		obey(wire.AddTime, 2*time.Minute)
		time.Sleep(time.Hour)
		obey(wire.StartGuest, time.Hour)
		time.Sleep(time.Minute)
		terminal.Touch()
		time.Sleep(time.Hour)
		obey(wire.StartGuest, time.Hour)
		served{terminal}.Heed(terminal.Status().Visit.Visit, wire.Elsewhere)
		time.Sleep(time.Hour)
		if waiting := terminal.Link().Waiting; waiting != 3 {
			t.Errorf("%d visits wait in the outbox", waiting)
		}
	})
	var got string
	for _, e := range endings {
		got += fmt.Sprintf("%s after %v, %v late; ", e.Reason, e.Length, e.Late)
	}
	if want := "limit after 7m0s, 0s late; idle after 11m0s, 0s late; limit after 1m0s, 0s late; "; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestPowerCutLocks(t *testing.T) {
	terminal := joined(t, Options{})
	signIn := func() error {
		_, err := terminal.SignIn(t.Context(), admission.Credentials{Guest: true})
		return err
	}
	must(t, terminal.SwitchOn(), terminal.AwaitOnline(t.Context()), signIn())
	if signIn() == nil {
		t.Error("a second visit began during the first")
	}
	if terminal.SwitchOff(); signIn() == nil {
		t.Error("a visit began while it was off")
	}
	must(t, terminal.SwitchOn(), terminal.AwaitOnline(t.Context()))
	if state := terminal.Status().State; state != session.Locked.String() {
		t.Errorf("it came back %s", state)
	}
	must(t, signIn())
}
