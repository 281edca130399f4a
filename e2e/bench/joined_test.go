//go:build e2e

package bench

import (
	"strings"
	"testing"
	"time"

	"carrel/e2e/rig"
)

// A lone terminal and a joined one run by turns on one screen, and never together, so that
// they share no memory. The hub runs throughout. The first turn warms the disk cache, and is not counted.
func BenchmarkJoined(b *testing.B) {
	const turns, locksEach = 6, 5
	t := newBench(b)
	hub := t.StartHub()
	hub.Run(pin+"\n", "patrons", "add", card, "--name", patron)
	hub.Run("", "settings", "set", "idle_timeout", idleTimeout.String())
	t.Run("", "settings", "set", "idle_timeout", idleTimeout.String())

	var gone, login, memory [2]samples
	for turn := range turns + 1 {
		for joined := range 2 {
			if joined == 1 {
				hub.Join(t.Rig, "PC 1", "Public", "")
			}
			kiosk := t.Start("run")
			t.WaitLogin()
			t.Wait("the hub", func() bool {
				return joined == 0 || strings.Contains(t.Run("", "hub", "status", "--json"), `"online":true`)
			})
			for range min(turn, 1) * locksEach {
				t.SignIn(card, pin)
				t.WaitText(patron)
				t.Press(rig.Shift)
				time.Sleep(1200 * time.Millisecond) // past the page's throttle on reports of input
				deadline, late := t.untilGone(idleTimeout)
				gone[joined].add(late)
				login[joined].add(t.whenLogin().Sub(deadline))
			}
			if turn > 0 {
				time.Sleep(3 * time.Second)
				memory[joined] = append(memory[joined], float64(kiosk.Memory())/1e6)
			}
			kiosk.Stop()
		}
		t.Run("", "hub", "leave")
	}
	t.compare("gone-median", "ms", gone[1].median(), gone[0].median(), 1.1)
	t.compare("login-median", "ms", login[1].median(), login[0].median(), 1.1)
	t.compare("memory", "MB", memory[1].median(), memory[0].median(), 1.1)
}
