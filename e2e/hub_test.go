//go:build e2e

package e2e

import (
	"strings"
	"testing"
	"time"

	"carrel/e2e/rig"
)

// joinedTerminal is running, at its login view.
func joinedTerminal(t *testing.T, r *rig.Rig, hub *rig.Hub, name string) *terminal {
	t.Helper()
	hub.Join(r, name, "Public", staffPassword)
	r.Start("run")
	r.WaitLogin()
	r.Wait(name+" to reach its hub", func() bool { return strings.Contains(r.Run("", "hub", "status", "--json"), `"online":true`) })
	return &terminal{Rig: r, t: t}
}

func TestTwoTerminalsFromOneDesk(t *testing.T) {
	const message = "<b>We close</b> at five."
	r := bareTerminal(t).Rig
	hub := r.StartHub()
	hub.Run(pin+"\n", "patrons", "add", card, "--name", patron)
	hub.Run("", "settings", "set", "session_limit", "20m")
	first, second := joinedTerminal(t, r, hub, "PC 1"), joinedTerminal(t, rig.New(t), hub, "PC 2")

	first.signIn()
	second.SignIn(card, pin)
	if !second.WaitText("already signed in at").Contains("PC 1") {
		t.Error("the second sign-in is not told where the first is")
	}
	if _, err := second.Try("", "settings", "set", "session_limit", "2h"); err == nil || !strings.Contains(err.Error(), "the hub at 127.0.0.1") {
		t.Errorf("a local change gave %v", err)
	}

	hub.InBrowser("work two terminals", "PATRON="+patron, "MESSAGE="+message)
	first.WaitText(message)
	first.Screenshot("message")

	hub.Run("", "terminals", "lock", "PC 1")
	first.WaitText(staffEnded)
	first.wantLocked()
	second.Fill(rig.Field, "Library card", "")
	second.signIn()

	// The lock needs no hub, and the session counts once that is back.
	hub.Run("", "settings", "set", "idle_timeout", "6s")
	second.Wait("the new timeout", func() bool { return second.ask().TTL <= 6 })
	hub.Kill()
	second.WaitText(timedOut)
	second.wantLocked()
	hub.Serve()
	second.Wait("both sessions to be counted", func() bool {
		report := hub.Run("", "report", "--by", "terminal")
		return strings.Contains(report, "PC 1,1,") && strings.Contains(report, "PC 2,1,")
	})
}

func TestFromTheSignUpScreenToTheTerminal(t *testing.T) {
	const otherCard, otherName = "21234000999999", "Otto Reader"
	r := bareTerminal(t).Rig
	hub := r.StartHub()
	hub.Run(pin+"\n", "patrons", "add", card, "--name", patron)
	hub.Run(pin+"\n", "patrons", "add", otherCard, "--name", otherName)
	hub.Run("", "settings", "set", "queue.enabled", "on", "--group", "Public")
	hub.Run("", "settings", "set", "bookings.days_ahead", "1")
	term := joinedTerminal(t, r, hub, "PC 1")
	code := func(name, kind string) string {
		return strings.TrimSpace(hub.Run("", "screens", "add", name, "--kind", kind))
	}

	term.SignIn(otherCard, pin)
	term.WaitText(otherName)
	hub.InBrowser("take a number", "CODE="+code("Entrance", "sign-up"), "CARD="+card, "PIN="+pin)

	term.Click(rig.Button, "Sign out")
	term.WaitText("Held for number 1")
	term.Screenshot("held")
	term.SignIn(otherCard, pin)
	term.WaitText("held for somebody in the queue")
	hub.InBrowser("see the turn on the wall", "CODE="+code("Hall", "wall"), "CARD="+card, "PATRON="+patron)

	starts := time.Now().Add(10 * time.Minute).UTC().Truncate(time.Minute)
	hub.Run("", "branches", "change", "Main", "--zone", "UTC")
	term.Fill(rig.Field, "Library card", "")
	term.signIn()
	term.Run("", "lock")
	term.Wait("the hub to have the terminal free", func() bool { return strings.Contains(hub.Run("", "terminals", "list", "--json"), "locked") })
	hub.Run("", "bookings", "add", "never-seen", "--at", starts.Format("2006-01-02 15:04"))
	term.WaitText("This computer is free until " + starts.Format("3:04"))
	term.Screenshot("free-until")
	term.signIn()
	term.WaitText("booked after you")
	if ends := time.Now().Add(time.Duration(term.ask().TTL-1) * time.Second); ends.After(starts) || starts.Sub(ends) > 5*time.Second {
		t.Errorf("the session ends at %v, and the booking begins at %v", ends, starts)
	}
}
