//go:build e2e

package e2e

import (
	"flag"
	"math/rand/v2"
	"syscall"
	"testing"
	"time"

	"carrel/e2e/rig"
)

var soakFaults = flag.Int("faults", 0, "how many faults TestSoakWork deals; at least one of each kind")

const (
	// longestSilence is how long a hung window may go unnoticed.
	longestSilence = 6 * time.Second
	// longestStall is how long a window may stop and still keep its session open.
	longestStall = 5 * time.Second
	// shortAway is the shortest away_limit that Carrel allows.
	shortAway = 5 * time.Second
)

// A mishap befalls a session with unsaved text. It leaves the session open, or ended and erased.
type mishap struct {
	name   string
	befall func(*essay, *rand.Rand)
}

var mishaps = []mishap{
	{"the renderer dies", func(e *essay, _ *rand.Rand) { e.crash(rig.Renderer); e.wantHeld(); e.resume() }},
	{"the window dies", func(e *essay, _ *rand.Rand) { e.crash(rig.Window); e.wantHeld(); e.resume() }},
	{"the renderer stalls", func(e *essay, r *rand.Rand) { e.stall(rig.Renderer, stallTime(r)) }},
	{"the window stalls", func(e *essay, r *rand.Rand) { e.stall(rig.Window, stallTime(r)) }},
	{"the renderer hangs", func(e *essay, _ *rand.Rand) { e.hang(rig.Renderer); e.wantHeld(); e.resume() }},
	{"the window hangs", func(e *essay, _ *rand.Rand) { e.hang(rig.Window); e.wantHeld(); e.resume() }},
	{"the keyring dies", func(e *essay, _ *rand.Rand) { e.loseKeyring(syscall.SIGKILL) }},
	{"the keyring hangs", func(e *essay, _ *rand.Rand) { e.loseKeyring(syscall.SIGSTOP) }},
	{"a death during Step away", func(e *essay, r *rand.Rand) { e.crashWhileAway(drawingPart(r)) }},
	{"a hang over the idle deadline", func(e *essay, r *rand.Rand) { e.hangOverDeadline(drawingPart(r)) }},
	{"no window until away_limit", func(e *essay, r *rand.Rand) { e.stayDown(drawingPart(r)) }},
}

func drawingPart(r *rand.Rand) rig.Part { return []rig.Part{rig.Renderer, rig.Window}[r.IntN(2)] }

// stallTime favours long stalls, which end under the cover.
func stallTime(r *rand.Rand) time.Duration {
	return longestStall - time.Duration(r.Float64()*r.Float64()*float64(longestStall))
}

// TestSoakWork checks that a fault hides a patron's work in time, and that only an ending erases it.
// It shares the machine with no other test, since it times many starts of the window.
func TestSoakWork(t *testing.T) {
	shareOut(t, *soakFaults, mishaps, func(t *testing.T, random *rand.Rand, mishaps []mishap) {
		e := newEssay(t, "mousepad")
		guard := e.kiosk.Member(rig.Guard)
		for i, m := range mishaps {
			if e.text == "" {
				e.begin()
			}
			t.Logf("fault %d: %s", i+1, m.name)
			m.befall(e, random)
			if e.text != "" && (random.IntN(10) == 0 || i == len(mishaps)-1) {
				e.Run("", "lock")
				e.seeHiddenBy(time.Now().Add(afterDeadline))
				e.wantErased()
			}
		}
		if e.kiosk.Member(rig.Guard) != guard {
			t.Error("the guard restarted without a fault of its own")
		}
		e.kiosk.Kill()
		e.wantIntact()
	})
}

// crash kills a part, and follows the screen to the next window.
func (e *essay) crash(part rig.Part) {
	e.t.Helper()
	old := e.kiosk.Members()
	e.kiosk.Signal(part, syscall.SIGKILL)
	died := time.Now()
	e.seeBy(died.Add(afterDeath), onMain, seeCover)
	e.seeHiddenBy(died.Add(afterDeath))
	e.t.Logf("hidden %v after the death", time.Since(died).Round(time.Millisecond))
	e.wantNewWindow(e.kiosk, old, died)
}

// hang stops a part for good, and follows the screen to the next window.
func (e *essay) hang(part rig.Part) {
	e.t.Helper()
	old := e.kiosk.Members()
	e.kiosk.Signal(part, syscall.SIGSTOP)
	hung := time.Now()
	time.Sleep(longestSilence / 3) // nothing is due yet, and looking costs the other terminals
	e.seeHiddenBy(hung.Add(longestSilence + afterDeadline))
	e.t.Logf("hidden %v after the hang", time.Since(hung).Round(time.Millisecond))
	e.wantNewWindow(e.kiosk, old, hung)
}

// stall stops a part for a time, after which the session must go on without a PIN.
func (e *essay) stall(part rig.Part, length time.Duration) {
	e.t.Helper()
	pid := e.kiosk.Signal(part, syscall.SIGSTOP)
	time.Sleep(length)
	if err := syscall.Kill(pid, syscall.SIGCONT); err != nil {
		e.t.Fatalf("after a stall of %v, the %s is gone: %v", length, part, err)
	}
	e.t.Logf("stalled for %v, ending at %s", length.Round(time.Millisecond), e.sightAt(onMain))
	time.Sleep(aWhile) // a cover may be on its way, and would take the next keys
	e.wantText()
	if e.kiosk.Member(part) != pid {
		e.t.Fatalf("the %s was replaced after a stall of %v", part, length)
	}
}

// loseKeyring checks that a session needs no keyring, even to read the folder again or to resume.
func (e *essay) loseKeyring(signal syscall.Signal) {
	e.t.Helper()
	e.keyring.Signal(signal)
	e.set("library.notice", signal.String())
	e.seeOnly(onMain, lasting(aWhile), seeEditor)
	e.wantText()
	e.stepAway()
	e.resume()
	e.keyring.Signal(syscall.SIGKILL)
	e.keyring.Stop()
	e.keyring = e.StartKeyring()
}

func (e *essay) crashWhileAway(part rig.Part) {
	e.t.Helper()
	e.stepAway()
	before := e.Status().TTL
	e.crash(part)
	e.wantAway()
	if after := e.Status().TTL; after > before {
		e.t.Fatalf("the fault raised the TTL from %d to %d", before, after)
	}
	e.resume()
}

// hangOverDeadline stops a part so late that the session times out before anyone notices.
func (e *essay) hangOverDeadline(part rig.Part) {
	e.t.Helper()
	e.shortenTimeout()
	e.hangInSession(e.kiosk, part, seeEditor)
	e.wantErased()
	e.WaitText(timedOut)
	e.set("idle_timeout", "30m")
}

// stayDown kills a part and stops the next window before it draws, so that the guard alone ends the session.
func (e *essay) stayDown(part rig.Part) {
	e.t.Helper()
	e.set("away_limit", shortAway.String())
	dead := e.kiosk.Member(rig.Window)
	e.kiosk.Signal(part, syscall.SIGKILL)
	died := time.Now()
	e.seeHiddenBy(died.Add(afterDeath))
	hidden := time.Now()
	e.Wait("a new window", func() bool { return e.kiosk.Member(rig.Window) != dead })
	window := e.kiosk.Signal(rig.Window, syscall.SIGSTOP)

	e.wantAway()
	e.editorDir()
	e.wantEndedAt(hidden.Add(shortAway), afterDeath)
	e.wantErased()
	e.seeBy(time.Now(), onMain, seeCover)

	if err := syscall.Kill(window, syscall.SIGCONT); err != nil {
		e.t.Fatal(err)
	}
	e.WaitText(nobodyCame)
	e.set("away_limit", "10m")
}
