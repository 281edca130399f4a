//go:build e2e

package bench

import (
	"flag"
	"image/color"
	"strconv"
	"testing"
	"time"

	"carrel/e2e/rig"
)

var rounds = flag.Int("rounds", 20, "how many locks to time, of each locker")

const idleTimeout = 5 * time.Second

func BenchmarkLock(b *testing.B) {
	t := newBench(b)
	peer := t.timePeer()
	gone, login := t.timeCarrel(func() {})
	t.compareLocks(gone, login, peer)
}

func (t bench) compareLocks(gone, login, peer samples) {
	t.b.Helper()
	t.compare("gone-median", "ms", gone.median(), peer.median(), 0.5)
	t.compare("gone-p95", "ms", gone.percentile(95), peer.percentile(95), 0.5)
	t.compare("login-median", "ms", login.median(), peer.median(), 5)
}

// untilGone presses a key, and waits for what is on screen just before the
// deadline to go. The clock is read before the key, so any error counts against the locker.
func (t bench) untilGone(timeout time.Duration) (deadline time.Time, late time.Duration) {
	deadline = time.Now().Add(timeout)
	t.Press(rig.Shift)
	time.Sleep(time.Until(deadline) - 100*time.Millisecond)
	before := t.colour()
	late = t.when("the lock", func(c color.RGBA) bool { return c != before }).Sub(deadline)
	if late < -2*time.Millisecond {
		t.b.Fatalf("the screen changed %v before the deadline", -late)
	}
	return deadline, late
}

// timeCarrel times each lock of a session in which the patron has done work.
func (t bench) timeCarrel(work func()) (gone, login samples) {
	kiosk := t.Start("run")
	defer kiosk.Stop()
	for range *rounds {
		t.Run("", "settings", "set", "idle_timeout", "5m")
		t.SignIn(card, pin)
		t.WaitText(patron)
		work()
		t.Press(rig.Shift)
		t.Run("", "settings", "set", "idle_timeout", idleTimeout.String())
		time.Sleep(1200 * time.Millisecond) // past the page's throttle on reports of input

		deadline, late := t.untilGone(idleTimeout)
		gone.add(late)
		login.add(t.whenLogin().Sub(deadline))
		// The view counts as taking keys only if keys sent the moment it shows arrive.
		t.Type("777")
		t.WaitText("777")
		t.Fill(rig.Field, "Library card", "")
		time.Sleep(1100 * time.Millisecond) // or those keys count as the start of the next scan
	}
	return gone, login
}

// timePeer starts xss-lock afresh for each round, as it aborts after one lock where there is no logind.
func (t bench) timePeer() (gone samples) {
	const seconds = 2
	t.Spawn("xset", "s", strconv.Itoa(seconds), "0").Wait()
	defer func() { t.Spawn("xset", "s", "off").Wait() }()
	for range *rounds {
		t.Press(rig.Shift)
		locker := t.Spawn("xss-lock", "--", "i3lock", "--nofork", "--color", "336699")
		time.Sleep(500 * time.Millisecond)
		_, late := t.untilGone(seconds * time.Second)
		t.when("i3lock", func(c color.RGBA) bool { return c == color.RGBA{0x33, 0x66, 0x99, 0xff} })
		gone.add(late)
		locker.Kill()
	}
	return gone
}
