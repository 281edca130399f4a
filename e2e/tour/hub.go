//go:build linux

package main

import (
	"fmt"
	"path/filepath"
	"time"

	"carrel/e2e/rig"
)

const (
	ownTerminal = "My window"
	notice      = "Your printout is waiting at the desk."
)

func (t *tour) playHub() {
	fmt.Print("Playing a hub with simulated terminals, and a real one on a virtual screen.\n\n")
	r := rig.New(t)
	t.start = time.Now()
	hub := r.StartDemoHub()
	t.say("The hub serves a made-up library. Its console is at %s.", hub.Console)
	atConsole := func(part string) { hub.InBrowser(part, "TERMINAL="+ownTerminal, "PATRON="+patron, "MESSAGE="+notice) }

	hub.Join(r, ownTerminal, "Public", "demo-staff")
	r.Start("run")
	r.WaitText("Demo Library")
	r.WaitLogin()
	pictures := filepath.Dir(t.scene(r, "1-joined", "A real terminal joins with a token, as %q, and takes the library's settings.", ownTerminal))

	r.SignIn(card, pin)
	r.Find(rig.Button, "Sign out")
	r.WaitText(patron)
	t.scene(r, "2-signed-in", "%s signs in with card %s, which only the hub knows.", patron, card)

	atConsole("tour the room")
	t.say("In the console, staff find the terminal in the room, see who is there, and send a message.")
	r.WaitText(notice)
	t.scene(r, "5-message", "The terminal shows %q", notice)

	atConsole("tour the reports")
	r.WaitGone(patron)
	r.WaitLogin()
	t.scene(r, "7-ended", "Staff end the session, and look at the reports. The terminal is locked, and the name is gone.")

	hub.InBrowser("take a number", "CODE="+hub.Line("Code for a sign-up screen, at /screen: "), "CARD="+card, "PIN="+pin)
	t.say("The Express terminals are all in use, so at the sign-up screen %s takes a number, and is told the wait.", patron)
	hub.InBrowser("tour the wall", "CODE="+hub.Line("Code for a wall display, at /screen: "))
	t.say("The wall display shows the queue, with no name or card.")

	fmt.Printf("\nScreenshots are in %s\nTo try it yourself, run `make run-hub` on a desktop.\n", pictures)
}
