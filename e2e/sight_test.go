//go:build e2e

package e2e

import (
	"bytes"
	"fmt"
	"image"
	"slices"
	"testing"
	"time"

	"carrel/e2e/rig"
)

// What the lock promises.
const (
	afterDeath    = time.Second            // until the patron's screen is gone
	afterDeadline = 250 * time.Millisecond // the same, in a hang
	toRecover     = 10 * time.Second       // until the login view is back
)

const (
	// shortIdle is the shortest idle timeout that Carrel allows.
	shortIdle = 5 * time.Second
	// eventually bounds a wait for which nothing is promised.
	eventually = 45 * time.Second
	// aWhile is how long something must not happen.
	aWhile = 500 * time.Millisecond
)

// A sight is what someone at the terminal sees at a point near the left edge of a window.
type sight string

const (
	seeCover   sight = "the cover"
	seeLogin   sight = "the login view"
	seeHome    sight = "the patron's home"
	seeWarning sight = "the warning"
	seeEditor  sight = "the editor's page"
	seeBanner  sight = "a notice above the patron's programs"
	seeOther   sight = "the desktop or another program"
)

// Where the tests look. With twoMonitors, each point is on its own monitor.
var (
	onMain   = image.Pt(8, rig.Height/2)
	onSecond = image.Pt(rig.Width-8, rig.Height/2)
)

// watchedTerminal has a desktop in the tell-tale colour, and Carrel set up but not
// started. A test that holds Carrel to a time must not call t.Parallel.
func watchedTerminal(t *testing.T) *terminal {
	t.Helper()
	term := &terminal{Rig: rig.New(t), t: t}
	term.PaintDesktop()
	term.setUp()
	return term
}

func (term *terminal) twoMonitors() { term.splitScreen(image.Pt(1000, rig.Height)) }

// splitScreen makes a main monitor of the given size, and a second one to its right.
func (term *terminal) splitScreen(main image.Point) {
	term.t.Helper()
	geometry := func(x, width, height int) string {
		return fmt.Sprintf("%d/%dx%d/%d+%d+0", width, width/4, height, height/4, x) // pixels/millimetres
	}
	term.Xrandr("--setmonitor", "*main", geometry(0, main.X, main.Y), "screen")
	term.Xrandr("--setmonitor", "second", geometry(main.X, rig.Width-main.X, rig.Height), "none")
}

func (term *terminal) sightAt(at image.Point) sight {
	term.t.Helper()
	colour := term.Colour(at)
	switch colour {
	case 0x143b34:
		return seeCover
	case 0x1d5148:
		return seeLogin
	case 0xf8f4ec:
		return seeHome
	case 0x364d47, 0x364d48, 0x364e47, 0x364e48: // the scrim over home, however it is rounded
		return seeWarning
	case 0xffffff:
		return seeEditor
	case 0xfcefd0:
		return seeBanner
	case rig.TellTale:
		return seeOther
	}
	return sight(fmt.Sprintf("#%06x", colour))
}

// seeBy polls a point until it shows one of want. It fails only on a look that
// began after the limit, so a stall of the test is never blamed on Carrel.
func (term *terminal) seeBy(limit time.Time, at image.Point, want ...sight) {
	term.t.Helper()
	for ; ; time.Sleep(2 * time.Millisecond) {
		late := time.Now().After(limit)
		got := term.sightAt(at)
		if slices.Contains(want, got) {
			return
		}
		if late {
			term.t.Fatalf("time is up, and %v shows %s, want %q", at, got, want)
		}
	}
}

func (term *terminal) see(want sight) {
	term.t.Helper()
	term.seeBy(time.Now().Add(eventually), onMain, want)
}

// seeHiddenBy checks that both monitors are hidden by the limit.
func (term *terminal) seeHiddenBy(limit time.Time) {
	term.t.Helper()
	term.seeBy(limit, onMain, seeCover, seeLogin)
	term.seeBy(limit, onSecond, seeCover)
}

// seeOnly checks that a point shows nothing but want until done reports true.
func (term *terminal) seeOnly(at image.Point, done func() bool, want ...sight) {
	term.t.Helper()
	for limit := time.Now().Add(eventually); !done(); time.Sleep(2 * time.Millisecond) {
		if got := term.sightAt(at); !slices.Contains(want, got) {
			term.t.Fatalf("%v shows %s, want only %q", at, got, want)
		}
		if time.Now().After(limit) {
			term.t.Fatalf("%v has shown %q for %v", at, want, eventually)
		}
	}
}

func lasting(d time.Duration) (done func() bool) {
	end := time.Now().Add(d)
	return func() bool { return time.Now().After(end) }
}

// exposed reports whether the tell-tale colour is anywhere on the screen.
func (term *terminal) exposed() bool {
	return bytes.Contains(term.Pixels(image.Rect(0, 0, rig.Width, rig.Height)).Pix, []byte{0xff, 0, 0xff, 0xff, 0xff, 0, 0xff, 0xff})
}

// wantSealed waits for the login view with nothing foreign in sight, and checks that it stays so.
func (term *terminal) wantSealed() {
	term.t.Helper()
	term.Wait("the login view alone", func() bool { return term.sightAt(onMain) == seeLogin && !term.exposed() })
	term.seeOnly(onMain, lasting(aWhile), seeLogin)
	if term.exposed() {
		term.t.Fatal("the desktop or another program shows through the lock")
	}
}

// enter signs in as soon as the login view can be seen, so it proves that the view takes keys.
func (term *terminal) enter() {
	term.t.Helper()
	term.see(seeLogin)
	term.Type(card + "\n" + pin + "\n")
	term.see(seeHome)
}

// lastInput presses a key, and returns the deadline that this gives a session with the short timeout.
func (term *terminal) lastInput() (deadline time.Time) {
	term.t.Helper()
	term.Press(rig.Shift)
	return time.Now().Add(shortIdle)
}

func (term *terminal) shortSessions() {
	term.t.Helper()
	term.set("idle_timeout", shortIdle.String())
	term.set("warn_before", "off")
}
