package desktop

import (
	"image"
	"log/slog"

	"github.com/jezek/xgb/xproto"
)

// placeBar reserves the bar's place only once the window is there: a manager
// keeps every window that moves out of reserved space, even the one that reserved it.
func (w *window) placeBar(bar image.Rectangle) Placement {
	if w.area(w.id) != bar && w.target != bar {
		w.reserve(image.Rectangle{})
	}
	placement := w.place(bar, false)
	if placement.Settled {
		w.reserve(bar)
	}
	return placement
}

// reserve keeps maximised windows out of the bar's place, or with an empty one, lets them back.
func (w *window) reserve(bar image.Rectangle) {
	if bar == w.reserved {
		return
	}
	w.reserved = bar
	strut := make([]uint32, 12)
	if !bar.Empty() {
		const top, topFrom, topTo = 2, 8, 9
		strut[top], strut[topFrom], strut[topTo] = uint32(bar.Max.Y), uint32(bar.Min.X), uint32(bar.Max.X-1)
	}
	w.setWords(w.id, "_NET_WM_STRUT_PARTIAL", xproto.AtomCardinal, strut...)
}

// showBackdrop puts a plain desktop of Carrel's own behind the patron's programs, or takes it away.
func (w *window) showBackdrop(on bool) {
	switch {
	case on && w.backdrop == 0:
		backdrop, err := w.createWindow(w.root, w.area(w.root).Size(), false)
		if err != nil {
			slog.Warn("create the backdrop", "err", err)
			return
		}
		w.backdrop = backdrop
		w.setWords(backdrop, "_NET_WM_WINDOW_TYPE", xproto.AtomAtom, uint32(w.atom("_NET_WM_WINDOW_TYPE_DESKTOP")))
		xproto.MapWindow(w.conn, backdrop)
	case !on && w.backdrop != 0:
		xproto.DestroyWindow(w.conn, w.backdrop)
		w.backdrop = 0
	}
}

// undress turns an ordinary window into one that can be a bar.
func (w *window) undress() {
	w.dressed = image.Rectangle{Max: w.area(w.id).Size()}.Add(w.area(w.frame(w.id)).Min)
	w.decorate(false)
}

// dress undoes undress.
func (w *window) dress() {
	w.reserve(image.Rectangle{})
	w.decorate(true)
	w.move(w.id, w.dressed)
}

func (w *window) decorate(on bool) {
	const hasDecorations = 2
	hints := []uint32{hasDecorations, 0, 0, 0, 0}
	if on {
		hints[2] = 1
	}
	w.setWords(w.id, "_MOTIF_WM_HINTS", w.atom("_MOTIF_WM_HINTS"), hints...)
}
