package desktop

import (
	"fmt"
	"image"
	"slices"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/res"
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

	layout     Layout
	alert      alert
	target     image.Rectangle // where the window was last asked to be
	asked      time.Time
	reserved   image.Rectangle
	dressed    image.Rectangle // where a windowed kiosk was before it became a bar
	backdrop   xproto.Window
	announcing bool
	pids       map[xproto.Window]int // of the neighbours
}

func newWindow(d *display, view *webview.View, windowed bool) (*window, error) {
	if err := d.enable(saverExtension); err != nil {
		return nil, fmt.Errorf("the display has no MIT-SCREEN-SAVER extension, which tells Carrel of input: %w", err)
	}
	if err := res.Init(d.conn); err != nil {
		return nil, fmt.Errorf("the display has no X-Resource extension, which tells Carrel whose windows are whose: %w", err)
	}
	w := &window{display: d, View: view, id: xproto.Window(view.Handle()), windowed: windowed, disturbed: mailbox.NewBell()}
	d.subscribe(d.root, xproto.EventMaskStructureNotify|xproto.EventMaskSubstructureNotify|xproto.EventMaskPropertyChange)
	d.subscribe(w.id, xproto.EventMaskStructureNotify|xproto.EventMaskFocusChange)
	var telling []xproto.Atom
	for _, name := range neighbourProperties {
		telling = append(telling, d.atom(name))
	}
	go func() {
		d.listen(func(event xgb.Event) {
			if change, ok := event.(xproto.PropertyNotifyEvent); !ok || slices.Contains(telling, change.Atom) {
				w.disturbed.Ring()
			}
		})
		view.GiveUp() // without this connection, the window can never be placed again
	}()
	return w, nil
}

func (w *window) Disturbed() <-chan struct{} { return w.disturbed }

func (w *window) Idle() (time.Duration, error) { return w.idle() }

func (w *window) Arrange(layout Layout) Placement {
	if layout != w.layout {
		w.change(layout)
	}
	if layout == Alert {
		return w.placeAlert()
	}
	if w.windowed && !layout.isBar() {
		return Placement{Settled: true}
	}
	grabbed := layout != Locked || w.Grab()
	w.setState(w.id, above, layout != Ordinary)
	if !w.windowed {
		w.stick(w.id)
	}
	monitor := w.mainMonitor()
	if layout.isBar() {
		return w.placeBar(barOn(monitor))
	}
	placement := w.place(monitor, true)
	if layout == Ordinary {
		return placement
	}
	unobscured := w.clearAbove(w.id, placement.Area)
	if !unobscured || w.hasManager() && w.activeWindow() != w.id {
		w.activate(w.id)
	}
	placement.Settled = placement.Settled && grabbed && unobscured
	return placement
}

// change does what is needed only once, on the way from one layout to the next.
func (w *window) change(next Layout) {
	from := w.layout
	w.layout, w.target = next, image.Rectangle{}
	switch {
	case !w.windowed:
		if from == Locked {
			w.Release()
		}
		w.showBackdrop(next == Bar || w.backdrop != 0 && (next == Alert || next == Ordinary))
	case next.isBar() && !from.isBar():
		w.undress()
	case from.isBar() && !next.isBar():
		w.dress()
	}
	if w.windowed {
		w.requestState(w.id, above, next == Alert || next.isBar())
	}

	switch {
	case next == Alert:
		w.beginAlert(from)
	case from == Alert:
		w.endAlert(next)
	case from.isBar() && !next.isBar():
		w.activate(w.id)
	}
}

// place asks for the window to take up target, and returns where it is for now.
func (w *window) place(target image.Rectangle, fullScreen bool) Placement {
	area := w.area(w.id)
	if area == target {
		w.target = image.Rectangle{}
		w.setState(w.id, fullscreen, fullScreen)
		return Placement{Settled: true, Area: area}
	}
	if w.target != target {
		w.target, w.asked = target, time.Now()
		// Going full-screen, Wails caps the window at the size that its monitor had then.
		xproto.DeleteProperty(w.conn, w.id, xproto.AtomWmNormalHints)
		// A manager moves no full-screen or maximised window, and fills the monitor that a window is on.
		w.requestState(w.id, fullscreen, false)
		w.maximise(w.id, false)
		w.move(w.id, target)
		w.requestState(w.id, fullscreen, fullScreen)
	}
	return Placement{Settled: time.Since(w.asked) > managerPatience, Area: area}
}

func (w *window) Announce(text string) {
	if w.layout == Alert && w.activeWindow() == w.id {
		text = "" // a screen reader follows the focus to the page's own dialog
	}
	if text != "" || w.announcing {
		monitor := w.mainMonitor()
		from := image.Pt(monitor.Min.X+monitor.Dx()/2, barOn(monitor).Max.Y)
		if w.layout == Alert {
			from.Y = offScreen
		}
		w.ShowBanner(text, from, barOn(monitor).Dy())
	}
	w.announcing = text != ""
}
