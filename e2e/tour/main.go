//go:build linux

// Tour shows Carrel on a machine with no display. It plays a sign-in, a crash
// over unsaved text, the warning and the lock in the real window on a virtual
// screen, says what happened and when, and leaves screenshots in build/out/tour.
// With -hub it shows a hub and its console instead.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"carrel/e2e/rig"
)

const (
	patron   = "Demo Patron"
	card     = "12345"
	pin      = "2468"
	timedOut = "Your session has timed out."
	safe     = "This computer had a problem. Your programs and files are safe."
	essay    = "Dear Sir or Madam, I am writing to apply for the post of librarian."
	// settle lets a view finish fading in before its picture is taken.
	settle = 500 * time.Millisecond
)

func main() {
	idle := flag.Duration("idle-timeout", 20*time.Second, "the idle timeout, from 5s to 1m")
	hub := flag.Bool("hub", false, "show the hub")
	flag.Parse()

	t := &tour{name: "tour"}
	defer t.cleanUp()
	if *hub {
		t.name = "tour-hub"
		t.playHub()
	} else {
		t.play(*idle)
	}
}

// A tour stands in for the test that a rig usually reports to.
type tour struct {
	name     string
	start    time.Time
	failed   bool
	cleanups []func()
}

func (t *tour) play(idle time.Duration) {
	fmt.Printf("Playing a visit on a virtual screen, with an idle timeout of %v.\n\n", idle)
	r := rig.New(t)
	r.StartKeyring()
	// Not `carrel demo`, which locks only its own window and so would hide no editor.
	r.Run("demo-staff\n", "setup")
	r.Run(pin+"\n", "patrons", "add", card, "--name", patron)
	r.Run("", "programs", "add", "Text editor", "--", "mousepad")
	r.Run("", "settings", "set", "library.name", "Demo Library")
	r.Run("", "settings", "set", "idle_timeout", idle.String())

	t.start = time.Now()
	kiosk := r.Start("run")
	r.WaitLogin()
	t.scene(r, "1-login", "The window is open, at the login view.")

	r.SignIn(card, pin)
	r.Find(rig.Button, "Sign out")
	r.WaitText(patron)
	t.scene(r, "2-home", "%s signs in with card %s.", patron, card)

	r.Click(rig.Button, "Text editor")
	r.WaitTree("the editor to open", func(tree rig.Tree) bool {
		r.Press(rig.Shift) // a first start may take longer than the timeout
		return tree.Contains("Mousepad")
	})
	r.WaitEditor()
	r.Type(essay)
	t.scene(r, "3-writing", "They open an editor and type %q, without saving.", r.EditorText())

	kiosk.Signal(rig.Window, syscall.SIGKILL)
	r.WaitText(safe)
	r.WaitFocus(rig.PasswordField, "PIN")
	t.scene(r, "4-held", "The tour kills Carrel's window. A new one says %q", safe)

	r.Type(pin + "\n")
	r.Find(rig.Button, "Home")
	text := r.EditorText()
	lastInput := time.Now()
	if text != essay {
		t.Fatalf("after the crash, the editor holds %q", text)
	}
	t.scene(r, "5-resumed", "They enter their PIN, and the editor still holds %q Then they walk away.", text)

	r.Find(rig.Button, "I'm still here")
	t.scene(r, "6-warning", "After %.1f s without input, Carrel warns. Nobody answers.", time.Since(lastInput).Seconds())

	if r.WaitText(timedOut).Contains(patron) {
		t.Fatalf("the patron's name is still there after the lock")
	}
	picture := t.scene(r, "7-locked", "After %.1f s it locks. The name is gone, and the login view says %q", time.Since(lastInput).Seconds(), timedOut)

	fmt.Printf("\nScreenshots are in %s\nTo try it yourself, run `make run` on a desktop.\n", filepath.Dir(picture))
}

func (t *tour) say(format string, args ...any) {
	fmt.Printf("%6.1f s  %s\n", time.Since(t.start).Seconds(), fmt.Sprintf(format, args...))
}

// scene says what has happened, and returns the path of a picture of it.
func (t *tour) scene(r *rig.Rig, name, format string, args ...any) string {
	t.say(format, args...)
	time.Sleep(settle)
	return r.Screenshot(name)
}

func (t *tour) cleanUp() {
	for _, cleanup := range slices.Backward(t.cleanups) {
		cleanup()
	}
}

func (t *tour) Name() string           { return t.name }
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
