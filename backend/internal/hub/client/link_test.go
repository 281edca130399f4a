package client

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// linked runs test with a terminal that is online.
func linked(t *testing.T, test func(*testing.T, *fakeHub, *fakeTerminal)) {
	synctest.Test(t, func(t *testing.T) {
		h := newHub(t)
		f := start(t, h.joined(t))
		if state := f.State(); !state.Online {
			t.Fatal(state.Why)
		}
		test(t, h, f)
	})
}

// cut takes both hubs out of reach, until mend is called.
func (h *fakeHub) cut() (mend func()) {
	h.with(func(s *script) { s.dead = map[string]bool{"a:1": true, "b:1": true} })
	h.now().conn.Close()
	synctest.Wait()
	return func() {
		h.with(func(s *script) { s.dead = nil })
		pass(longestRetry)
	}
}

func running(visit string, length, left time.Duration) wire.Status {
	return wire.Status{State: "active", Visit: &wire.Event{Visit: visit, Stage: admission.Running, Length: length}, Left: left}
}

func TestMovesFromASilentHubWithinItsLease(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		if pass(10 * wire.Heartbeat); !slices.Equal(h.now().calls, []string{"hello"}) {
			t.Errorf("an idle terminal called %v", h.now().calls)
		}
		h.with(func(s *script) { s.silent = map[string]bool{"a:1": true} })
		if pass(wire.Lease - wire.Heartbeat); !f.State().Online || f.State().Address != "b:1" {
			t.Errorf("got %+v", f.State())
		}
	})
}

func TestBacksOffButIsBackWithinSeconds(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		mend := h.cut()
		if pass(10 * time.Minute); h.now().dials > 620 {
			t.Errorf("dialled %d times", h.now().dials)
		}
		says(t, f.State().Why, "no answer")
		if mend(); !f.State().Online {
			t.Errorf("got %+v", f.State())
		}
	})
}

func TestARefusedTerminalSaysWhyAndWaits(t *testing.T) {
	for _, code := range []string{wire.Revoked, wire.Cloned, wire.TooNew} {
		linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
			h.with(func(s *script) { s.refuse = map[string]error{"hello": problem.Refuse(code, "the fix")} })
			h.cut()()
			dials := h.now().dials
			if pass(2 * time.Minute); h.now().dials != dials || f.State().Refused != code {
				t.Errorf("%d more dials, and %+v", h.now().dials-dials, f.State())
			}
			says(t, f.State().Why, "the fix")
			if _, err := f.Admit(t.Context(), card); errors.Is(err, ErrOffline) || !errors.Is(err, auth.ErrUnavailable) {
				t.Errorf("a sign-in: %v", err)
			}
			h.with(func(s *script) { s.refuse = nil })
			if pass(retryRefused); !f.State().Online {
				t.Error("it never tried again")
			}
		})
	}
}

func TestStatusIsSentOnlyOnChange(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		for i, step := range []struct {
			status wire.Status
			sent   int
		}{
			{wire.Status{State: "locked"}, 1},
			{running("v", 0, time.Hour), 2},
			{running("v", time.Minute, 59*time.Minute), 2},
			{running("v", time.Minute, time.Hour), 3},
			{running("v", time.Minute, 0), 4},
			{running("v", time.Hour, 0), 4},
			{running("w", time.Hour, 0), 5},
		} {
			if f.show(step.status); len(h.now().statuses) != step.sent {
				t.Fatalf("step %d: %d were sent", i, len(h.now().statuses))
			}
		}
		h.with(func(s *script) { s.refuse = map[string]error{"status": problem.ErrBusy} })
		long := strings.Repeat("<", 10000)
		f.show(wire.Status{Findings: slices.Repeat([]doctor.Finding{{Detail: long, Fix: long}}, 50), Skipped: slices.Repeat([]string{long}, 50)})
		h.with(func(s *script) { s.refuse = nil })
		if pass(time.Second); len(h.now().statuses) != 6 || len(h.now().statuses[5].Findings) == 0 {
			t.Errorf("a huge status that was refused once: %v", h.now().calls)
		}
	})
}

func TestVerdictsAndConfigsReachTheTerminal(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		h.with(func(s *script) { s.verdict = wire.ShutOut })
		f.show(running("v", 0, 0))
		h.with(func(s *script) { s.verdict = wire.Elsewhere })
		h.cut()()
		h.with(func(s *script) { s.verdict = wire.GoOn })
		must(wire.Configure.Call(t.Context(), h.now().conn, wire.Config{Version: "2"}))
		if told := h.now().statuses; told[len(told)-1].Config != "2" || !slices.Equal(f.heard, []string{"v shut_out", "v elsewhere", "config 2"}) {
			t.Errorf("told %v, and heard %v", told, f.heard)
		}
		if !f.Revoked(admission.Grant{ID: "v"}) || f.Revoked(admission.Grant{ID: "w"}) {
			t.Error("the wrong visit is revoked")
		}
		f.stop()
		if start(t, f.options).version != "2" {
			t.Error("the config was not kept")
		}
	})
}

func TestCommandsAreObeyedOnceInTimeAndForTheirVisit(t *testing.T) {
	for _, ahead := range []time.Duration{-time.Hour, time.Hour} {
		linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
			h.with(func(s *script) { s.ahead = ahead })
			h.cut()()
			send := func(id string, kind wire.CommandKind, visit string, life time.Duration) error {
				_, err := wire.Obey.Call(t.Context(), h.now().conn, wire.Command{ID: id, Kind: kind, Visit: visit, Expires: time.Now().Add(ahead + life)})
				return err
			}
			says(t, send("ended", wire.AddTime, "v", 0), "has ended")
			f.show(running("v", 0, 0))
			says(t, send("ended", wire.AddTime, "v", 0), "has ended")
			says(t, send("late", wire.AddTime, "v", -1), "too late")
			says(t, send("empty", wire.Restart, "", 0), "signed in meanwhile")
			err := errors.Join(send("add", wire.AddTime, "v", 0), send("add", wire.AddTime, "v", 0), send("wake", wire.Wake, "", 0), send("down", wire.Restart, "v", 0))
			if err != nil || !slices.Equal(f.heard, []string{"add", "wake", "down"}) || f.State().Skew != -ahead {
				t.Errorf("%v; obeyed %v; %+v", err, f.heard, f.State())
			}
			f.stop()
			if f = start(t, f.options); send("down", wire.Restart, "v", 0) != nil || len(f.heard) > 0 {
				t.Errorf("after the restart, obeyed %v", f.heard)
			}
		})
	}
}

func TestRenewsItsCertificateButNotAfterLeaving(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		before := must(LoadIdentity(f.options.Storage))
		h.with(func(s *script) { s.renew = true })
		h.cut()()
		if after := must(LoadIdentity(f.options.Storage)); bytes.Equal(after.own.Raw, before.own.Raw) || after.ID() != before.ID() {
			t.Error("it was not renewed under the same ID")
		}
		_ = Forget(f.options.Storage)
		h.cut()()
		if _, err := LoadIdentity(f.options.Storage); !errors.Is(err, ErrNotJoined) {
			t.Errorf("got %v", err)
		}
	})
}

func TestLeaveHandsInTheOutboxFirst(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		mend := h.cut()
		f.report(t, Guest(0), admission.Ended, time.Minute)
		f.stop()
		says(t, f.Leave(t.Context()), "no answer")
		if mend(); f.Leave(t.Context()) != nil || !slices.Equal(h.now().calls, []string{"hello", "hello", "report", "leave"}) {
			t.Errorf("called %v", h.now().calls)
		}
	})
}

func TestNewestOutlookHoldsAndIsKept(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		turnAfter := func(version int) int {
			must(wire.Expect.Call(t.Context(), h.now().conn, wire.Outlook{Version: int64(version), Turn: wire.Turn{Number: version, Until: time.Now().Add(time.Hour)}}))
			o, _ := f.Outlook()
			return o.Turn.Number
		}
		if turnAfter(5) != 5 || turnAfter(4) != 5 {
			t.Error("one that was overtaken holds")
		}
		if h.cut()(); turnAfter(3) != 3 {
			t.Error("a hub that has been restored is not believed")
		}
		f.stop()
		if o, _ := start(t, f.options).Outlook(); o.Turn.Number != 3 {
			t.Errorf("after a restart: %+v", o)
		}
	})
}
