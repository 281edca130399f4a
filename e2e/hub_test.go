//go:build e2e

package e2e

import (
	"strings"
	"testing"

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
	second.WaitText(message)
	second.Screenshot("message")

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
