//go:build e2e

package e2e

import (
	"bytes"
	"fmt"
	"image"
	"testing"
	"time"

	"carrel/e2e/rig"
)

// blank is a point of the page that no control covers.
var blank = image.Pt(20, rig.Height/2)

func TestIdlePatronIsWarnedThenLockedOut(t *testing.T) {
	term := newTerminal(t)
	term.set("idle_timeout", "10s")
	term.Start("run")
	term.wantLocked()

	beforeLastInput := time.Now()
	term.signIn()
	button := term.Locate(rig.Button, stillHere)
	term.WaitFocus(rig.Button, stillHere)
	term.wantState("warning")
	warning := term.Pixels(button)

	term.WaitText(timedOut)
	if idle := time.Since(beforeLastInput); idle < 10*time.Second {
		t.Errorf("locked after %v, before the timeout of 10s", idle)
	}
	term.wantLocked()
	term.Wait("the screen to be redrawn", func() bool { return !bytes.Equal(term.Pixels(button).Pix, warning.Pix) })

	term.signIn()
	term.Click(rig.Button, "Sign out")
	term.wantLocked()
	if term.WaitText("Library card").Contains(timedOut) {
		t.Error("the login view calls a sign-out a timeout")
	}
}

func TestEveryKindOfInputProlongs(t *testing.T) {
	const timeout = 120
	term := newTerminal(t)
	term.set("idle_timeout", "120s")
	term.Start("run")
	term.signIn()
	term.Move(blank) // The page can tell movement only once it knows where the pointer was.

	for _, input := range []struct {
		name string
		give func()
	}{
		{"a move", func() { term.Move(blank.Add(image.Pt(0, 5))) }},
		{"the wheel", func() { term.PressButton(rig.WheelDown) }},
		{"a click", func() { term.PressButton(rig.LeftButton) }},
		{"a key", func() { term.Press('a') }},
	} {
		var before int
		term.Wait("the TTL to fall", func() bool {
			before = term.Status().TTL
			return before <= timeout-3
		})
		input.give()
		term.Wait(input.name+" to raise the TTL", func() bool { return term.Status().TTL > before })
	}
}

func TestStrayKeyOnTheWarningNeverSignsOut(t *testing.T) {
	term := newTerminal(t)
	term.set("idle_timeout", "10s")
	term.Start("run")
	term.signIn()

	for _, key := range []rig.Key{rig.Enter, rig.Space} {
		// The worst case: closing the dialog might hand the key to this button.
		term.WaitTree("Tab to reach Sign out", func(tree rig.Tree) bool {
			if button, _ := tree.Find(rig.Button, "Sign out"); button.Focused {
				return true
			}
			term.Press(rig.Tab)
			return false
		})
		term.WaitFocus(rig.Button, stillHere)
		term.Press(key)
		time.Sleep(200 * time.Millisecond) // A double press: the second lands as the dialog closes.
		term.Press(key)
		term.WaitGone(stillHere)
		term.WaitText(patron)
		term.wantState("active")
	}
}

// WebKit's own moves and scrolls come by chance; see TestSoakUnattended. These come every time.
func TestScrollThatNobodyMadeIsNotInput(t *testing.T) {
	const tiles, timeout = 24, 10 * time.Second
	term := newTerminal(t)
	for i := range tiles {
		term.Run("", "programs", "add", fmt.Sprint("Tile ", i+1), "--", "true")
	}
	term.set("warn_before", "off")
	term.Start("run")
	term.signIn()
	top := term.Locate(rig.Button, "Tile 1")
	term.Press(rig.Shift)
	deadline := time.Now().Add(timeout)

	time.Sleep(2 * time.Second)
	term.Locate(rig.Button, fmt.Sprint("Tile ", tiles))
	if term.Locate(rig.Button, "Tile 1") == top {
		t.Fatal("the page did not scroll")
	}
	term.set("idle_timeout", timeout.String())
	term.wantEndedAt(deadline, afterDeath)
}

func TestScreenReaderAnswersTheWarning(t *testing.T) {
	term := workTerminal(t)
	term.Start("run")
	term.signIn()
	term.openNotes()
	term.set("idle_timeout", "12s")
	term.Press(rig.Shift)
	firstDeadline := time.Now().Add(12 * time.Second)

	term.Activate(rig.Button, stillHere)
	term.WaitGone(stillHere)
	time.Sleep(time.Until(firstDeadline.Add(aWhile)))
	if term.ask().State == "locked" {
		t.Fatal("the press did not extend the session")
	}
	term.WaitText(timedOut) // but only once
}

func TestEndingNoticeGoes(t *testing.T) {
	const shownFor = 3 * time.Minute
	term := watchedTerminal(t)
	term.Start("run")
	term.enter()
	term.Run("", "lock")
	ended := time.Now()
	term.WaitText(staffEnded)

	t.Parallel() // only now, so that the minutes pass while the other tests run
	if wait := time.Until(ended.Add(shownFor - 20*time.Second)); wait > 0 {
		time.Sleep(wait)
		if !term.WaitText("Library card").Contains(staffEnded) {
			t.Fatal("the notice went early")
		}
	}
	time.Sleep(time.Until(ended.Add(shownFor + 2*time.Second)))
	if term.WaitText("Library card").Contains(staffEnded) {
		t.Errorf("the notice is still there after %v", time.Since(ended))
	}
}

func TestSessionLimitEndsABusySession(t *testing.T) {
	term := newTerminal(t)
	term.set("session_limit", "10s")
	term.Start("run")
	term.signIn()

	term.WaitText(limitNear)
	term.Wait("the limit to end the session", func() bool {
		term.Press(rig.Shift)
		return term.Status().State == "locked"
	})
	term.wantLocked()
	term.WaitText(limitReached)
}

func TestWrongPINAndUnknownCardLookAlike(t *testing.T) {
	const wrongPIN = "50617283"
	term := newTerminal(t)
	var kiosk *rig.Process

	var answers []string
	for _, tried := range []string{card, "29999000000001"} {
		// A new window each time, so that the answer cannot be the previous one.
		kiosk = term.Start("run")
		term.SignIn(tried, wrongPIN)
		for _, node := range term.WaitText(refused) {
			if (rig.Tree{node}).Contains(refused) {
				answers = append(answers, node.Name+node.Text)
				break
			}
		}
		term.wantState("locked")
		kiosk.Stop()
	}
	if answers[0] != answers[1] {
		t.Errorf("a wrong PIN gets %q, but an unknown card %q", answers[0], answers[1])
	}
	term.wantNotLogged(kiosk, wrongPIN)
}
