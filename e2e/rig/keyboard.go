//go:build linux

package rig

import (
	"image"
	"strings"

	"github.com/jezek/xgb/xproto"
)

// Further keys.
const (
	KeypadEnter Key = 0xff8d
	CapsLock    Key = 0xffe5
)

// KeypadDigit returns the number pad's key for a digit, by what it means while NumLock is off.
func KeypadDigit(digit rune) Key {
	return [...]Key{0xff9e, 0xff9c, 0xff99, 0xff9b, 0xff96, 0xff9d, 0xff98, 0xff95, 0xff97, 0xff9a}[digit-'0']
}

// Hold puts a key down and leaves it there, as a book does.
func (r *Rig) Hold(key Key) {
	r.t.Helper()
	r.send(xproto.KeyPress, r.keys[key].code, image.Point{})
	r.flush()
}

// Shell runs a script on the desktop, and returns all that it prints.
func (r *Rig) Shell(script string) string {
	r.t.Helper()
	output, err := r.command("", "sh", "-ec", script).CombinedOutput()
	if err != nil {
		r.t.Fatalf("%s: %v: %s", script, err, output)
	}
	return string(output)
}

// Alerts reports whether a window that screen readers read out by itself holds text.
func (t Tree) Alerts(text string) bool {
	const alert, notification = 2, 101
	for i := 1; i < len(t); i++ {
		if role := t[i-1].Role; (role == alert || role == notification) && strings.Contains(t[i].Name, text) {
			return true
		}
	}
	return false
}
