//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"carrel/e2e/rig"
)

const (
	ownTerminal = "My window"
	notice      = "Your printout is waiting at the desk."
)

// playHub expects to be run from the top of the checkout, as make does.
func (t *tour) playHub() {
	fmt.Print("Playing a hub with simulated terminals, and a real one on a virtual screen.\n\n")
	program, err := filepath.Abs("build/bin/carrel-hub")
	if err != nil {
		t.Fatalf("%v", err)
	}
	r := rig.New(t)
	t.start = time.Now()
	hub := r.Spawn(program, "demo")
	token := hub.Line("Token: ")
	t.say("The hub serves a made-up library. Its console is at %s.", hub.Line("Console: "))

	r.Run(token+"\ndemo-staff\n", "hub", "join", "--name", ownTerminal)
	r.Start("run")
	r.WaitText("Demo Library")
	r.WaitLogin()
	pictures := filepath.Dir(t.scene(r, "1-joined", "A real terminal joins with the token, as %q, and takes the library's settings.", ownTerminal))

	r.SignIn(card, pin)
	r.Find(rig.Button, "Sign out")
	r.WaitText(patron)
	t.scene(r, "2-signed-in", "%s signs in with card %s, which only the hub knows.", patron, card)

	t.atConsole(hub, pictures, "room")
	t.say("In the console, staff find the terminal in the room, see who is there, and send a message.")
	r.WaitText(notice)
	t.scene(r, "5-message", "The terminal shows %q", notice)

	t.atConsole(hub, pictures, "reports")
	r.WaitGone(patron)
	r.WaitLogin()
	t.scene(r, "7-ended", "Staff end the session, and look at the reports. The terminal is locked, and the name is gone.")

	fmt.Printf("\nScreenshots are in %s\nTo try it yourself, run `make run-hub` on a desktop.\n", pictures)
}

// atConsole plays one part of frontend/tests/console/tour.ts in Chromium.
func (t *tour) atConsole(hub *rig.Process, pictures, part string) {
	play := exec.Command("node_modules/.bin/playwright", "test", "--config", "tests/console/tour.config.ts", "--grep", part)
	play.Dir = "frontend"
	play.Env = append(os.Environ(), "TOUR_CONSOLE="+hub.Line("Console: "), "TOUR_PASSWORD="+hub.Line("Password: "),
		"TOUR_TERMINAL="+ownTerminal, "TOUR_PATRON="+patron, "TOUR_MESSAGE="+notice, "TOUR_PICTURES="+pictures)
	if output, err := play.CombinedOutput(); err != nil {
		t.Fatalf("drive the console: %v\n%s", err, output)
	}
}
