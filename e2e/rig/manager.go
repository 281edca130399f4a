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

// The properties that make up a Desk.
const (
	activeWindow = "_NET_ACTIVE_WINDOW"
	workspace    = "_NET_CURRENT_DESKTOP"
	bared        = "_NET_SHOWING_DESKTOP"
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
		Active:    xproto.Window(r.rootWord(activeWindow)),
		Workspace: int(r.rootWord(workspace)),
		Bared:     r.rootWord(bared) != 0,
	}
}

// ChangesDesk reports whether the window manager changed its [Desk] during action,
// even if the change was undone at once.
func (r *Rig) ChangesDesk(action func()) (changed bool) {
	r.t.Helper()
	watched := []xproto.Atom{r.atom(activeWindow), r.atom(workspace), r.atom(bared)}
	subscribe := func(events uint32) {
		r.must(xproto.ChangeWindowAttributesChecked(r.x, r.root, xproto.CwEventMask, []uint32{events}).Check(), "watch the desktop")
	}
	subscribe(xproto.EventMaskPropertyChange)
	action()
	subscribe(xproto.EventMaskNoEvent)
	for event, _ := r.x.PollForEvent(); event != nil; event, _ = r.x.PollForEvent() {
		if e, ok := event.(xproto.PropertyNotifyEvent); ok && slices.Contains(watched, e.Atom) {
			changed = true
		}
	}
	return changed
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
