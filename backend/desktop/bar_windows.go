package desktop

import (
	"image"

	"golang.org/x/sys/windows"
)

// dress is how a windowed kiosk looked before it became a bar.
type dress struct {
	style uintptr
	area  image.Rectangle
}

// arrangeBar keeps the bar on top, except of a program that has gone full-screen.
func (w *window) arrangeBar() Placement {
	if w.id.minimised() {
		call(showWindow, uintptr(w.id), windows.SW_SHOWNOACTIVATE)
	}
	switch program := w.fullScreenNeighbour(); {
	case program == 0 && !w.id.topmost():
		w.id.showBelow(lowestCover(hwndTopmost))
	case program != 0 && !program.topmost() && w.id.topmost():
		w.id.showBelow(hwndNoTopmost)
		w.id.showBelow(program)
	}
	strip := w.appBar.reserve(barOn(mainMonitor()))
	if w.id.area() != strip {
		w.id.move(strip)
	}
	area := w.id.area()
	return Placement{Settled: area == strip, Area: area}
}

// fullScreenNeighbour returns the window in front if it fills the main monitor, or else 0.
func (w *window) fullScreenNeighbour() hwnd {
	if front := foreground(); front != w.id && front.isMain() && front.area() == mainMonitor() {
		return front
	}
	return 0
}

// undress turns an ordinary window into one that can be a bar.
func (w *window) undress() {
	w.dressed = dress{style: call(getWindowLongPtr, uintptr(w.id), gwlStyle), area: w.id.area()}
	w.id.restyle(w.dressed.style &^ (wsCaption | wsThickFrame | wsMaximize))
}

// dress undoes undress.
func (w *window) dress() {
	w.id.restyle(w.dressed.style)
	w.id.move(w.dressed.area)
}

func (w hwnd) restyle(style uintptr) {
	call(setWindowLongPtr, uintptr(w), gwlStyle, style)
	call(setWindowPos, uintptr(w), 0, 0, 0, 0, 0, swpFrameChanged|swpNoMove|swpNoSize|swpNoZOrder|swpNoActivate)
}
