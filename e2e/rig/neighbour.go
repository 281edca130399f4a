//go:build linux

package rig

import (
	"encoding/binary"
	"image"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/screensaver"
	"github.com/jezek/xgb/xproto"
)

// TellTale is the colour, as 0xRRGGBB, of all that the lock must hide. Carrel never draws it.
const TellTale = 0xff00ff

// A Kind is a way for a window to claim a place on the screen.
type Kind string

// The kinds of window.
const (
	Plain      Kind = "plain"
	KeepAbove  Kind = "keep-above"
	FullScreen Kind = "full-screen"
	Panel      Kind = "panel"
	Popup      Kind = "override-redirect" // a menu or a notification
)

// A Device is something that a program can grab.
type Device string

// The devices of a seat.
const (
	Keyboard Device = "keyboard"
	Pointer  Device = "pointer"
)

// A Neighbour is another program on the desktop, with its own connection to the X server.
type Neighbour struct {
	rig *Rig
	x   *xgb.Conn
}

// NewNeighbour returns a program that has no window yet.
func (r *Rig) NewNeighbour() *Neighbour {
	r.t.Helper()
	x, err := xgb.NewConnDisplay(r.getenv("DISPLAY"))
	r.must(err, "connect another program")
	r.t.Cleanup(x.Close)
	return &Neighbour{r, x}
}

// Open shows a window in the tell-tale colour, and returns once it is mapped.
func (n *Neighbour) Open(kind Kind, area image.Rectangle) xproto.Window {
	r := n.rig
	r.t.Helper()
	w, err := xproto.NewWindowId(n.x)
	r.must(err, "name a window")
	var unmanaged uint32
	if kind == Popup {
		unmanaged = 1
	}
	r.must(xproto.CreateWindowChecked(n.x, 0, w, r.root, int16(area.Min.X), int16(area.Min.Y), uint16(area.Dx()), uint16(area.Dy()), 0,
		xproto.WindowClassInputOutput, 0, xproto.CwBackPixel|xproto.CwOverrideRedirect|xproto.CwEventMask,
		[]uint32{TellTale, unmanaged, xproto.EventMaskKeyPress | xproto.EventMaskButtonPress}).Check(), "make a window")
	if hint, ok := map[Kind][2]string{
		KeepAbove:  {"_NET_WM_STATE", "_NET_WM_STATE_ABOVE"},
		FullScreen: {"_NET_WM_STATE", "_NET_WM_STATE_FULLSCREEN"},
		Panel:      {"_NET_WM_WINDOW_TYPE", "_NET_WM_WINDOW_TYPE_DOCK"},
	}[kind]; ok {
		value := binary.LittleEndian.AppendUint32(nil, uint32(r.atom(hint[1])))
		xproto.ChangeProperty(n.x, xproto.PropModeReplace, w, r.atom(hint[0]), xproto.AtomAtom, 32, 1, value)
	}
	sizeHints := make([]byte, 18*4)
	sizeHints[0] = 1 // the position is the user's choice, so the manager keeps it
	xproto.ChangeProperty(n.x, xproto.PropModeReplace, w, xproto.AtomWmNormalHints, xproto.AtomWmSizeHints, 32, 18, sizeHints)
	xproto.MapWindow(n.x, w)
	r.Wait("a "+string(kind)+" window to open", func() bool {
		seen, err := xproto.GetWindowAttributes(n.x, w).Reply()
		return err == nil && seen.MapState == xproto.MapStateViewable
	})
	return w
}

// Grab tries to take a device, as an open menu does.
func (n *Neighbour) Grab(device Device) (taken bool) {
	n.rig.t.Helper()
	const async = xproto.GrabModeAsync
	if device == Keyboard {
		reply, err := xproto.GrabKeyboard(n.x, false, n.rig.root, xproto.TimeCurrentTime, async, async).Reply()
		n.rig.must(err, "grab the keyboard")
		return reply.Status == xproto.GrabStatusSuccess
	}
	reply, err := xproto.GrabPointer(n.x, false, n.rig.root, xproto.EventMaskButtonPress, async, async, 0, 0, xproto.TimeCurrentTime).Reply()
	n.rig.must(err, "grab the pointer")
	return reply.Status == xproto.GrabStatusSuccess
}

// Bind makes a key a shortcut of the whole desktop, with any modifiers, as a start menu does.
func (n *Neighbour) Bind(key Key) {
	n.rig.t.Helper()
	n.rig.must(xproto.GrabKeyChecked(n.x, false, n.rig.root, xproto.ModMaskAny, xproto.Keycode(n.rig.keys[key].code),
		xproto.GrabModeAsync, xproto.GrabModeAsync).Check(), "bind a key")
}

// Release gives up every grab and shortcut.
func (n *Neighbour) Release() {
	n.rig.t.Helper()
	xproto.UngrabKey(n.x, xproto.GrabAny, n.rig.root, xproto.ModMaskAny)
	xproto.UngrabKeyboard(n.x, xproto.TimeCurrentTime)
	n.rig.must(xproto.UngrabPointerChecked(n.x, xproto.TimeCurrentTime).Check(), "release the grabs")
}

// Presses counts the keys and buttons that have reached the program since the last call.
func (n *Neighbour) Presses() (count int) {
	n.rig.t.Helper()
	_, err := xproto.GetInputFocus(n.x).Reply() // earlier events arrive before the reply
	n.rig.must(err, "collect input")
	for {
		switch event, _ := n.x.PollForEvent(); event.(type) {
		case nil:
			return count
		case xproto.KeyPressEvent, xproto.ButtonPressEvent:
			count++
		}
	}
}

// PlayAndStop holds the screen saver off for a moment, as a browser does during a video.
func (n *Neighbour) PlayAndStop() {
	n.rig.t.Helper()
	n.rig.must(screensaver.Init(n.x), "use the screen saver extension")
	screensaver.Suspend(n.x, 1)
	n.rig.must(screensaver.SuspendChecked(n.x, 0).Check(), "let the screen saver go")
}
