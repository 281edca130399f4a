//go:build linux

package rig

import (
	"encoding/binary"
	"image"
	"slices"
	"strings"

	"github.com/jezek/xgb/xproto"
)

// Keys that desktops take for their shortcuts.
const (
	Alt        Key = 0xffe9
	LeftSuper  Key = 0xffeb
	RightSuper Key = 0xffec
	RightArrow Key = 0xff53
	F4         Key = 0xffc1
	F10        Key = 0xffc7
)

// A Desk is what the window manager says of the desktop.
type Desk struct {
	Active    xproto.Window
	Workspace int
	Bared     bool // "show desktop" has put every window aside
}

// Desk returns the window manager's present state.
func (r *Rig) Desk() Desk {
	r.t.Helper()
	return Desk{
		Active:    xproto.Window(r.rootWord("_NET_ACTIVE_WINDOW")),
		Workspace: int(r.rootWord("_NET_CURRENT_DESKTOP")),
		Bared:     r.rootWord("_NET_SHOWING_DESKTOP") != 0,
	}
}

// StopWindowManager leaves the desktop without one.
func (r *Rig) StopWindowManager() {
	r.processes[slices.IndexFunc(r.processes, func(p *Process) bool { return p.name == "openbox" })].Stop()
}

// PaintDesktop gives the desktop's background the tell-tale colour.
func (r *Rig) PaintDesktop() {
	r.t.Helper()
	xproto.ChangeWindowAttributes(r.x, r.root, xproto.CwBackPixel, []uint32{TellTale})
	r.must(xproto.ClearAreaChecked(r.x, false, r.root, 0, 0, 0, 0).Check(), "paint the desktop")
}

// Colour returns one pixel of the screen, as 0xRRGGBB.
func (r *Rig) Colour(at image.Point) uint32 {
	r.t.Helper()
	return binary.BigEndian.Uint32(r.Pixels(image.Rectangle{at, at.Add(image.Pt(1, 1))}).Pix) >> 8
}

// Xrandr changes the monitors.
func (r *Rig) Xrandr(args ...string) {
	r.t.Helper()
	if output, err := r.command("", "xrandr", args...).CombinedOutput(); err != nil {
		r.t.Fatalf("xrandr %q: %v: %s", args, err, output)
	}
}

func (r *Rig) rootWord(name string) uint32 {
	reply, err := xproto.GetProperty(r.x, false, r.root, r.atom(name), xproto.GetPropertyTypeAny, 0, 1).Reply()
	r.must(err, "read "+name)
	if len(reply.Value) < 4 {
		return 0
	}
	return binary.LittleEndian.Uint32(reply.Value)
}

func (r *Rig) atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(r.x, false, uint16(len(name)), name).Reply()
	r.must(err, "look up "+name)
	return reply.Atom
}

func (r *Rig) getenv(name string) string {
	for _, entry := range slices.Backward(r.env) {
		if value, ok := strings.CutPrefix(entry, name+"="); ok {
			return value
		}
	}
	return ""
}
