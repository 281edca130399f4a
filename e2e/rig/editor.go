//go:build linux

package rig

import (
	"context"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/jezek/xgb/xproto"
)

// Keys that an editor needs.
const (
	Escape Key = 0xff1b
)

// Clipboard returns the text on the clipboard, or "" if nobody offers any.
func (r *Rig) Clipboard() string {
	r.t.Helper()
	owner, err := xproto.GetSelectionOwner(r.x, r.atom("CLIPBOARD")).Reply()
	r.must(err, "find the clipboard's owner")
	if owner.Owner == xproto.WindowNone {
		return ""
	}
	ctx, cancel := context.WithTimeout(context.Background(), callLimit)
	defer cancel()
	xclip := exec.CommandContext(ctx, "xclip", "-out", "-selection", "clipboard")
	xclip.Env = r.env
	text, _ := xclip.Output() // the owner may have gone since
	return string(text)
}

// EditorText waits for an editor with some text in it to have the keyboard, and
// returns all that text, by way of the clipboard. It leaves the cursor at the end.
func (r *Rig) EditorText() (text string) {
	r.t.Helper()
	// After a try that went unanswered it takes another, as Writer might yet select all, and lose that to the next letters.
	answered := true
	r.Wait("the editor to copy its text", func() bool {
		// Or an earlier copy could stand in for an editor that has lost its text.
		r.must(xproto.SetSelectionOwnerChecked(r.x, xproto.WindowNone, r.atom("CLIPBOARD"), xproto.TimeCurrentTime).Check(), "empty the clipboard")
		r.Press(Control, 'a')
		r.Press(Control, 'c')
		text = ""
		for limit := time.Now().Add(time.Second); text == "" && time.Now().Before(limit); text = r.Clipboard() {
			time.Sleep(pollInterval)
		}
		lastAnswered := answered
		answered = text != ""
		return answered && lastAnswered
	})
	const right Key = 0xff53
	r.Press(right)
	return text
}

// WaitEditor waits until an empty editor takes keys, and leaves it empty.
func (r *Rig) WaitEditor() {
	r.t.Helper()
	const backspace Key = 0xff08
	var tries int
	r.Wait("the editor to take keys", func() bool {
		tries++         // only the last try's echo shows that no keys are still queued
		r.Press(Escape) // for a tip of the day
		r.Press(Control, 'a')
		r.Type(strconv.Itoa(tries))
		r.Press(Control, 'a')
		r.Press(Control, 'c')
		time.Sleep(time.Duration(2*tries) * pollInterval)
		return strings.TrimSpace(r.Clipboard()) == strconv.Itoa(tries)
	})
	r.Press(Control, 'a')
	r.Press(backspace)
}
