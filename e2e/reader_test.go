//go:build e2e

package e2e

import (
	"testing"
	"time"

	"carrel/e2e/rig"
)

const (
	super     rig.Key = 0xffeb
	alt       rig.Key = 0xffe9
	backspace rig.Key = 0xff08
)

func TestReadAloudLastsForOneVisit(t *testing.T) {
	term := newTerminal(t)
	speakers := term.StartSpeakers()
	term.Run("", "programs", "add", "Editor", "--", "mousepad")
	term.Start("run")
	// Orca has said all that it will, and then the key makes it speak.
	wantSpoken := func(key rig.Key) {
		t.Helper()
		term.Wait("Orca to finish", func() bool { return speakers.Peak(3*time.Second) == 0 })
		term.Press(key)
		speakers.AwaitSound()
	}

	term.WaitLogin()
	term.Press(super, alt, 's')
	speakers.AwaitSound()
	wantSpoken(rig.Key(card[0]))
	term.Press(backspace)
	term.Type(card + "\n0")
	wantSpoken(rig.Enter) // the refusal
	term.Type(pin)
	wantSpoken(rig.Enter) // the greeting
	term.WaitText(patron)

	term.Press(super, alt, 's') // off, so that the editor starts before Orca does
	term.Click(rig.Button, "Editor")
	term.WaitEditor()
	speakers.AwaitSilence()
	term.Press(super, alt, 's')
	speakers.AwaitSound()
	wantSpoken('a')

	term.Click(rig.Button, "Step away")
	term.WaitFocus(rig.PasswordField, "PIN")
	speakers.AwaitSound()

	term.Run("", "lock")
	term.WaitLogin()
	speakers.AwaitSilence()
	term.Type(card)
	if peak := speakers.Peak(2 * time.Second); peak > 0 {
		t.Fatalf("Orca speaks after the ending, at %v", peak)
	}
}
