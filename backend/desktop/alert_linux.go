package desktop

import (
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"
)

const (
	// offScreen is a height at which a banner is heard but not seen.
	offScreen = -10_000
	// hiddenPatience is how long a warning may stay hidden before it takes the focus to be seen.
	hiddenPatience = 2 * managerPatience
)

// alert is what the window remembers while it shows the warning. It leaves the
// focus where it is, so that the key which answers the warning reaches the patron's program.
type alert struct {
	before   Layout
	previous xproto.Window // had the focus
	hidden   time.Time     // since when; zero while the warning shows
}

func (w *window) beginAlert(from Layout) {
	w.alert = alert{before: from, previous: w.activeWindow()}
	w.raise(w.id)
}

func (w *window) placeAlert() Placement {
	placement := Placement{Settled: true, Area: w.area(w.id)}
	if !w.windowed {
		w.setState(w.id, above, true)
		w.stick(w.id)
		// Openbox gives the focus to a window that goes full-screen, so a bar only grows.
		placement = w.place(w.mainMonitor(), slices.Contains(w.words(w.id, "_NET_WM_STATE"), uint32(w.atom(fullscreen))))
	}
	if w.clearAbove(w.id, placement.Area) {
		w.alert.hidden = time.Time{}
		return placement
	}
	if w.alert.hidden.IsZero() {
		w.alert.hidden = time.Now()
	}
	if w.raisePastManager(w.frame(w.id)); time.Since(w.alert.hidden) > hiddenPatience {
		w.activate(w.id) // it is minimised, say; better to lose a key than to give no warning
	}
	placement.Settled = false
	return placement
}

// raisePastManager is for a full-screen program with the focus, which a manager keeps above all others.
func (d *display) raisePastManager(frame xproto.Window) {
	if seen, _ := xproto.GetWindowAttributes(d.conn, frame).Reply(); seen != nil && !seen.OverrideRedirect {
		xproto.ChangeWindowAttributes(d.conn, frame, xproto.CwOverrideRedirect, []uint32{1})
		defer xproto.ChangeWindowAttributes(d.conn, frame, xproto.CwOverrideRedirect, []uint32{0})
	}
	d.raise(frame)
}

// endAlert brings the program that has the focus back in front. A click on the warning will have taken it.
func (w *window) endAlert(next Layout) {
	focused := w.activeWindow()
	if focused == w.id || focused == xproto.WindowNone {
		focused = w.alert.previous
	}
	switch {
	case next == Locked:
	case w.alert.before.isBar() && !next.isBar():
		w.activate(w.id)
	case focused != xproto.WindowNone:
		w.requestState(w.id, above, next != Ordinary)
		w.raise(w.id) // so that the manager puts the frame back where it believes it to be
		w.activate(focused)
	}
}
