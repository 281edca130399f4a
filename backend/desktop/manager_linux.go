package desktop

import (
	"image"
	"slices"

	"github.com/jezek/xgb/xproto"
)

// What Carrel asks of the window manager, by the EWMH specification. Each is a
// request, which the manager carries out later or not at all.

const (
	fullscreen = "_NET_WM_STATE_FULLSCREEN"
	above      = "_NET_WM_STATE_ABOVE"

	// fromPager marks a request as the user's wish, which managers do not take for focus stealing.
	fromPager   = 2
	allDesktops = 0xffffffff
)

func (d *display) ask(w xproto.Window, request string, words ...uint32) {
	event := xproto.ClientMessageEvent{
		Format: 32, Window: w, Type: d.atom(request),
		Data: xproto.ClientMessageDataUnionData32New(append(words, make([]uint32, 5-len(words))...)),
	}
	xproto.SendEvent(d.conn, false, d.root, xproto.EventMaskSubstructureNotify|xproto.EventMaskSubstructureRedirect, string(event.Bytes()))
}

func (d *display) setState(w xproto.Window, state string, on bool) {
	if slices.Contains(d.words(w, "_NET_WM_STATE"), uint32(d.atom(state))) != on {
		d.requestState(w, state, on)
	}
}

func (d *display) requestState(w xproto.Window, state string, on bool) {
	var action uint32
	if on {
		action = 1
	}
	d.ask(w, "_NET_WM_STATE", action, uint32(d.atom(state)), 0, fromPager)
}

func (d *display) maximise(w xproto.Window, on bool) {
	d.requestState(w, "_NET_WM_STATE_MAXIMIZED_VERT", on)
	d.requestState(w, "_NET_WM_STATE_MAXIMIZED_HORZ", on)
}

// stick puts a window on every workspace: a manager may refuse to activate one that is elsewhere.
func (d *display) stick(w xproto.Window) {
	if !slices.Contains(d.words(w, "_NET_WM_DESKTOP"), allDesktops) {
		d.ask(w, "_NET_WM_DESKTOP", allDesktops, fromPager)
	}
}

// activate shows, raises and focuses a window, with or without a manager.
func (d *display) activate(w xproto.Window) {
	if d.hasManager() {
		d.ask(w, "_NET_ACTIVE_WINDOW", fromPager)
		return
	}
	xproto.MapWindow(d.conn, w)
	d.raise(w)
	xproto.SetInputFocus(d.conn, xproto.InputFocusPointerRoot, w, xproto.TimeCurrentTime)
}

// hasManager is false too when a manager has died and left its properties behind.
func (d *display) hasManager() bool {
	check := d.words(d.root, "_NET_SUPPORTING_WM_CHECK")
	return len(check) == 1 && slices.Equal(check, d.words(xproto.Window(check[0]), "_NET_SUPPORTING_WM_CHECK"))
}

func (d *display) activeWindow() xproto.Window {
	if active := d.words(d.root, "_NET_ACTIVE_WINDOW"); len(active) > 0 {
		return xproto.Window(active[0])
	}
	return xproto.WindowNone
}

// frame returns the child of the root that holds w: the manager's frame, or w itself.
func (d *display) frame(w xproto.Window) xproto.Window {
	for {
		tree, _ := xproto.QueryTree(d.conn, w).Reply()
		if tree == nil || tree.Parent == d.root || tree.Parent == xproto.WindowNone {
			return w
		}
		w = tree.Parent
	}
}

// clearAbove reports whether w is visible with nothing but a cover over area.
// It sinks menus and notifications, which no manager looks after, beneath w.
func (d *display) clearAbove(w xproto.Window, area image.Rectangle) bool {
	frame := d.frame(w)
	own, _ := xproto.GetWindowAttributes(d.conn, w).Reply()
	tree, _ := xproto.QueryTree(d.conn, d.root).Reply()
	if own == nil || tree == nil || own.MapState != xproto.MapStateViewable {
		return false
	}
	unobscured := true
	for _, other := range tree.Children[slices.Index(tree.Children, frame)+1:] {
		seen, _ := xproto.GetWindowAttributes(d.conn, other).Reply()
		switch {
		case seen == nil || seen.MapState != xproto.MapStateViewable || seen.Class == xproto.WindowClassInputOnly:
		case !d.area(other).Overlaps(area) || len(d.property(other, coverMark)) > 0:
		case seen.OverrideRedirect:
			xproto.ConfigureWindow(d.conn, other, xproto.ConfigWindowSibling|xproto.ConfigWindowStackMode,
				[]uint32{uint32(frame), xproto.StackModeBelow})
		default:
			unobscured = false
		}
	}
	return unobscured
}
