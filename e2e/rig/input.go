//go:build linux

package rig

import (
	"image"
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"
)

// A Key is an X keysym. A printable ASCII character is its own Key.
type Key xproto.Keysym

// Keys that have no character, or an invisible one.
const (
	Space   Key = ' '
	Tab     Key = 0xff09
	Enter   Key = 0xff0d
	Shift   Key = 0xffe1
	Control Key = 0xffe3
)

// A MouseButton is one of X's pointer buttons, which include the wheel.
type MouseButton byte

// The buttons of a mouse.
const (
	LeftButton MouseButton = 1
	WheelDown  MouseButton = 5
)

// A stroke is the way to produce a Key on the server's keyboard.
type stroke struct {
	code    byte
	shifted bool
}

func (r *Rig) readKeyboard() {
	setup := xproto.Setup(r.x)
	count := byte(setup.MaxKeycode - setup.MinKeycode + 1)
	mapping, err := xproto.GetKeyboardMapping(r.x, setup.MinKeycode, count).Reply()
	r.must(err, "read the keyboard's layout")

	r.keys = make(map[Key]stroke)
	code := byte(setup.MinKeycode)
	for symbols := range slices.Chunk(mapping.Keysyms, int(mapping.KeysymsPerKeycode)) {
		for level, symbol := range symbols[:2] {
			if _, known := r.keys[Key(symbol)]; !known {
				r.keys[Key(symbol)] = stroke{code: code, shifted: level == 1}
			}
		}
		code++
	}
}

// Press holds the keys down in order and then lets go: Press(Control, 'a').
func (r *Rig) Press(keys ...Key) {
	r.t.Helper()
	codes := r.codes(keys)
	for _, code := range codes {
		r.send(xproto.KeyPress, code, image.Point{})
	}
	for _, code := range slices.Backward(codes) {
		r.send(xproto.KeyRelease, code, image.Point{})
	}
	r.flush()
}

// PressSlowly is Press at a person's pace, which a window manager's switcher needs.
func (r *Rig) PressSlowly(keys ...Key) {
	r.t.Helper()
	step := func(event, code byte) {
		r.send(event, code, image.Point{})
		r.flush()
		time.Sleep(150 * time.Millisecond)
	}
	codes := r.codes(keys)
	for _, code := range codes {
		step(xproto.KeyPress, code)
	}
	for _, code := range slices.Backward(codes) {
		step(xproto.KeyRelease, code)
	}
}

func (r *Rig) codes(keys []Key) []byte {
	r.t.Helper()
	var codes []byte
	for _, key := range keys {
		stroke, ok := r.keys[key]
		if !ok {
			r.t.Fatalf("the keyboard has no key for %q", rune(key))
		}
		if stroke.shifted {
			codes = append(codes, r.keys[Shift].code)
		}
		codes = append(codes, stroke.code)
	}
	return codes
}

// Type types ASCII text without a pause, as a barcode scanner does. "\n" is Enter and "\t" is Tab.
func (r *Rig) Type(text string) {
	r.t.Helper()
	for _, char := range text {
		switch char {
		case '\n':
			r.Press(Enter)
		case '\t':
			r.Press(Tab)
		default:
			r.Press(Key(char))
		}
	}
}

// Move puts the pointer at a point of the screen.
func (r *Rig) Move(to image.Point) {
	r.t.Helper()
	r.send(xproto.MotionNotify, 0, to)
	r.flush()
}

// PressButton presses and releases a mouse button, without moving the pointer.
func (r *Rig) PressButton(button MouseButton) {
	r.t.Helper()
	r.send(xproto.ButtonPress, byte(button), image.Point{})
	r.send(xproto.ButtonRelease, byte(button), image.Point{})
	r.flush()
}

// send queues an event. Waiting between a press and its release could, on a
// busy machine, hold the key for long enough to repeat it.
func (r *Rig) send(event, detail byte, at image.Point) {
	xtest.FakeInput(r.x, event, detail, xproto.TimeCurrentTime, r.root, int16(at.X), int16(at.Y), 0)
}

// flush returns once the server has handled the queued events.
func (r *Rig) flush() {
	r.t.Helper()
	_, err := xproto.GetInputFocus(r.x).Reply()
	r.must(err, "send input")
}
