package desktop

import (
	"fmt"
	"image"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/screensaver"
	"github.com/jezek/xgb/xproto"

	"carrel/backend/desktop/webview"
	"carrel/backend/mailbox"
)

// managerPatience is how long a window manager gets to place the window. After
// that the window stays where the manager wants it, and the cover hides the rest.
const managerPatience = 500 * time.Millisecond

// window is the kiosk's window on X11. Grabs go through the toolkit's
// connection, since a grab on this one would take the keys from the page.
type window struct {
	*display
	*webview.View
	id        xproto.Window
	windowed  bool
	disturbed mailbox.Bell

	layout   Layout
	previous xproto.Window   // had the focus before an Alert
	target   image.Rectangle // where the window was last asked to be
	asked    time.Time
}

func newWindow(d *display, view *webview.View, windowed bool) (*window, error) {
	if err := screensaver.Init(d.conn); err != nil {
		return nil, fmt.Errorf("the display has no MIT-SCREEN-SAVER extension, which tells Carrel of input: %w", err)
	}
	w := &window{display: d, View: view, id: xproto.Window(view.Handle()), windowed: windowed, disturbed: mailbox.NewBell()}
	if !windowed {
		d.subscribe(d.root, xproto.EventMaskStructureNotify|xproto.EventMaskSubstructureNotify)
		d.subscribe(w.id, xproto.EventMaskStructureNotify|xproto.EventMaskFocusChange)
	}
	go d.listen(func(xgb.Event) { w.disturbed.Ring() })
	return w, nil
}

func (w *window) Disturbed() <-chan struct{} { return w.disturbed }

func (w *window) Idle() (time.Duration, error) {
	info, err := screensaver.QueryInfo(w.conn, xproto.Drawable(w.root)).Reply()
	if info == nil {
		return 0, fmt.Errorf("ask the display for its idle time: %w", err)
	}
	return time.Duration(info.MsSinceUserInput) * time.Millisecond, nil
}

func (w *window) Arrange(layout Layout) Placement {
	if layout != w.layout {
		w.change(layout)
	}
	if w.windowed {
		return Placement{Settled: true}
	}
	grabbed := layout != Locked || w.Grab()
	inFront := layout == Locked || layout == Alert
	w.setState(w.id, above, inFront)
	w.stick(w.id)
	area, placed := w.fill(w.mainMonitor())
	if !inFront {
		return Placement{Settled: placed, Area: area}
	}
	unobscured := w.clearAbove(w.id, area)
	if !unobscured || w.hasManager() && w.activeWindow() != w.id {
		w.activate(w.id)
	}
	return Placement{Settled: grabbed && placed && unobscured, Area: area}
}

// change does what is needed only once, on the way from one layout to the next.
func (w *window) change(next Layout) {
	from := w.layout
	w.layout, w.target = next, image.Rectangle{}
	if from == Locked && !w.windowed {
		w.Release()
	}
	if next == Alert {
		w.previous = w.activeWindow()
		w.requestState(w.id, above, true)
		w.activate(w.id)
	}
	if from == Alert && (next != Locked || w.windowed) {
		w.requestState(w.id, above, false)
		if next != Locked && w.previous != xproto.WindowNone {
			w.activate(w.previous)
		}
	}
}

// fill asks for the window to fill monitor, and returns where it is for now.
func (w *window) fill(monitor image.Rectangle) (area image.Rectangle, placed bool) {
	area = w.area(w.id)
	if area == monitor {
		w.target = image.Rectangle{}
		w.setState(w.id, fullscreen, true)
		return area, true
	}
	if w.target != monitor {
		w.target, w.asked = monitor, time.Now()
		// Going full-screen, Wails caps the window at the size that its monitor had then.
		xproto.DeleteProperty(w.conn, w.id, xproto.AtomWmNormalHints)
		// A manager moves no full-screen window, and fills the monitor that a window is on.
		w.requestState(w.id, fullscreen, false)
		w.move(w.id, monitor)
		w.requestState(w.id, fullscreen, true)
	}
	return area, time.Since(w.asked) > managerPatience
}
