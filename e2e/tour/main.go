//go:build linux

// Tour shows Carrel on a machine with no display. It plays a sign-in, the
// warning and the lock in the real window on a virtual screen, says what
// happened and when, and leaves screenshots in build/out/tour.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"carrel/e2e/rig"
)

const (
	patron   = "Demo Patron"
	timedOut = "Your session has timed out."
	// settle lets a view finish fading in before its picture is taken.
	settle = 500 * time.Millisecond
)

func main() {
	idle := flag.Duration("idle-timeout", 20*time.Second, "the demo's idle timeout, from 5s to 1m")
	flag.Parse()

	t := new(tour)
	defer t.cleanUp()
	t.play(*idle)
}

// A tour stands in for the test that a rig usually reports to.
type tour struct {
	failed   bool
	cleanups []func()
}

func (t *tour) play(idle time.Duration) {
	fmt.Printf("Playing `carrel demo` on a virtual screen, with an idle timeout of %v.\n\n", idle)
	r := rig.New(t)
	r.StartKeyring()

	start := time.Now()
	var picture string
	scene := func(name, format string, args ...any) {
		fmt.Printf("%6.1f s  %s\n", time.Since(start).Seconds(), fmt.Sprintf(format, args...))
		time.Sleep(settle)
		picture = r.Screenshot(name)
	}

	demo := r.Start("demo", "--idle-timeout", idle.String())
	card, pin := demo.Line("Library card:"), demo.Line("PIN:")
	r.WaitLogin()
	scene("1-login", "The window is open, at the login view.")

	r.SignIn(card, pin)
	lastInput := time.Now()
	r.Find(rig.Button, "Sign out")
	r.WaitText(patron)
	scene("2-home", "%s signs in with card %s, and walks away.", patron, card)

	r.Find(rig.Button, "I'm still here")
	scene("3-warning", "After %.1f s without input, Carrel warns. Nobody answers.", time.Since(lastInput).Seconds())

	if r.WaitText(timedOut).Contains(patron) {
		t.Fatalf("the patron's name is still there after the lock")
	}
	scene("4-locked", "After %.1f s it locks. The name is gone, and the login view says %q", time.Since(lastInput).Seconds(), timedOut)

	fmt.Printf("\nScreenshots are in %s\nTo try it yourself, run `make run` on a desktop.\n", filepath.Dir(picture))
}

func (t *tour) cleanUp() {
	for _, cleanup := range slices.Backward(t.cleanups) {
		cleanup()
	}
}

func (t *tour) Name() string           { return "tour" }
func (t *tour) Helper()                {}
func (t *tour) Failed() bool           { return t.failed }
func (t *tour) Cleanup(cleanup func()) { t.cleanups = append(t.cleanups, cleanup) }

func (t *tour) Logf(format string, args ...any) {
	fmt.Fprintf(os.Stderr, "tour: %s\n", fmt.Sprintf(format, args...))
}

func (t *tour) Fatalf(format string, args ...any) {
	t.Logf(format, args...)
	t.failed = true
	t.cleanUp()
	os.Exit(1)
}
