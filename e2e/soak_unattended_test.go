//go:build e2e

package e2e

import (
	"flag"
	"fmt"
	"image"
	"math/rand/v2"
	"testing"
	"time"

	"carrel/e2e/rig"
)

var soakVisits = flag.Int("visits", 0, "how many visits TestSoakUnattended makes; at least one of each kind")

// greedy takes 400 MB, and ends by itself if nothing ends it.
const greedy = "dd if=/dev/zero bs=400M count=1 | sleep 20"

// An absence is what happens at the terminal once its patron has walked away.
type absence struct {
	name    string
	command string       // typed into the patron's shell before they go
	atHome  bool         // they leave the home view in front
	then    func(*visit) // what the test does and sees meanwhile
}

var absences = []absence{
	{name: "the bar becomes the warning"},
	{name: "home becomes the warning", atHome: true},
	{name: "the program ends", command: "sleep 1; exit", then: (*visit).seeFullWindow},
	{name: "a window opens over home", command: "sleep 2; xterm -bg '#ff00ff'", atHome: true, then: (*visit).seeBarAgain},
	{name: "a monitor comes and goes", then: (*visit).changeMonitors},
	{name: "a monitor comes and goes under the warning", then: func(v *visit) { v.seeWarning(); v.changeMonitors() }},
	{name: "ten minutes are left", then: func(v *visit) { v.announceLimit(10 * time.Minute) }},
	{name: "five minutes are left", atHome: true, then: func(v *visit) { v.announceLimit(5 * time.Minute) }},
	{name: "a minute is left", then: func(v *visit) { v.announceLimit(time.Minute) }},
	{name: "a program takes too much memory", command: greedy, then: (*visit).seeBanner},
}

// A visit is a session whose patron opens a program, presses a key and walks away.
type visit struct {
	*terminal
	began, deadline time.Time
	limited         bool
}

// TestSoakUnattended checks that nothing Carrel draws or does passes for input.
func TestSoakUnattended(t *testing.T) {
	if *together {
		t.Parallel()
	}
	shareOut(t, *soakVisits, absences, func(t *testing.T, random *rand.Rand, absences []absence) {
		term := watchedTerminal(t)
		term.Run("", "programs", "add", "Shell", "--", "xterm", "-bg", "#ff00ff", "-T", "Prompt", "-e", "sh")
		term.set("workspace.memory", "256MB")
		term.Start("run")
		for i, a := range absences {
			t.Logf("visit %d: %s", i+1, a.name)
			// Anywhere below the bar, so on the warning's button too.
			pointer := image.Pt(random.IntN(900), 2*barHeight+random.IntN(rig.Height-2*barHeight))
			(&visit{terminal: term}).play(a, pointer)
		}
	})
}

func (v *visit) play(a absence, pointer image.Point) {
	v.set("idle_timeout", "60s") // on a busy machine, opening a program outlasts the short one
	v.enter()
	v.began = time.Now()
	v.Click(rig.Button, "Shell")
	v.see(seeOther)
	var home image.Rectangle
	if a.atHome {
		home = v.Locate(rig.Button, "Home")
	}
	v.Wait("the kiosk to see a key", func() bool { v.Press(rig.Shift); return v.ask().TTL >= 60 })
	v.set("idle_timeout", shortIdle.String())

	if a.command != "" {
		v.Type(a.command + "\n")
	}
	if a.atHome {
		v.Move(home.Min.Add(home.Size().Div(2)))
		v.PressButton(rig.LeftButton)
		v.see(seeHome)
	}
	v.Move(pointer)
	v.deadline = v.lastInput()

	if a.then != nil {
		a.then(v)
	}
	v.wantEndedAt(v.deadline, afterDeadline)
	v.seeBy(v.deadline.Add(afterDeadline), onMain, seeCover, seeLogin)
	if v.limited {
		v.set("session_limit", "4h")
	}
}

// seeWhile waits for a sight that must come before the session ends.
func (v *visit) seeWhile(at image.Point, want ...sight) {
	v.t.Helper()
	v.seeBy(v.deadline, at, want...)
}

func (v *visit) seeFullWindow() { v.seeWhile(onMain, seeHome, seeWarning) }
func (v *visit) seeBarAgain()   { v.seeWhile(onMain, seeOther, seeWarning) }
func (v *visit) seeBanner()     { v.seeWhile(onBanner, seeBanner) }

func (v *visit) seeWarning() {
	time.Sleep(time.Until(v.deadline.Add(-shortIdle / 2)))
	v.seeWhile(onMain, seeWarning)
}

func (v *visit) changeMonitors() {
	v.splitScreen(image.Pt(1000, 800))
	time.Sleep(2 * aWhile)
	v.Xrandr("--delmonitor", "second")
	v.Xrandr("--delmonitor", "main")
}

// announceLimit moves the session's limit so that its notice is due now.
func (v *visit) announceLimit(left time.Duration) {
	v.limited = true
	v.set("session_limit", fmt.Sprint(int((left+time.Since(v.began)).Seconds()), "s"))
	v.seeBanner()
}
