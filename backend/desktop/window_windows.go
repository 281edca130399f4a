package desktop

import (
	"image"
	"slices"
	"sync/atomic"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"carrel/backend/mailbox"
)

// arrangePatience is how long Arrange waits for the window's own thread, which may have hung.
const arrangePatience = 250 * time.Millisecond

// window is the kiosk's window on Windows.
type window struct {
	id           hwnd
	windowed     bool
	thread       *thread // moves the window, and so may wait for ever
	grab         *grab
	appBar       *appBar
	scenery      *scenery
	disturbed    mailbox.Bell
	rendererGone <-chan struct{}
	inFront      atomic.Bool // the layout is Locked or Alert

	attempt chan Placement // of an Arrange that has not finished
	listed  []uint64       // the neighbours as last listed

	// These belong to the thread.
	layout   Layout
	previous hwnd // had the foreground before an Alert
	dressed  dress
	backdrop bool // is wanted
	seen     surroundings
}

// surroundings is what a window that is not in front has to answer to.
type surroundings struct {
	neighbours []Neighbour
	fullScreen hwnd
	area       image.Rectangle
}

func newWindow(id hwnd, windowed bool, rendererGone <-chan struct{}) (*window, error) {
	w := &window{id: id, windowed: windowed, disturbed: mailbox.NewBell(), rendererGone: rendererGone}
	var err error
	if w.grab, err = newKeyGrab(id); err != nil {
		return nil, err
	}
	if w.appBar, err = newAppBar(w.disturbed); err == nil {
		w.scenery, err = newScenery()
	}
	if err == nil {
		w.thread, err = startThread(w.handle)
	}
	if err != nil {
		w.close()
		return nil, err
	}
	if !windowed {
		w.inFront.Store(true)
		w.stayUnderCovers()
	}
	w.thread.do(w.thread.watchWindows)
	return w, nil
}

// close ends whichever of the window's threads have been started.
func (w *window) close() {
	w.grab.close()
	if w.thread != nil {
		w.thread.stop()
	}
	if w.scenery != nil {
		w.scenery.thread.stop()
	}
	w.appBar.reserve(image.Rectangle{})
	w.appBar.thread.stop()
}

func (w *window) Handle() uintptr               { return uintptr(w.id) }
func (w *window) Disturbed() <-chan struct{}    { return w.disturbed }
func (w *window) RendererGone() <-chan struct{} { return w.rendererGone }
func (w *window) Idle() (time.Duration, error)  { return idle() }

func (w *window) Announce(text string) {
	if w.inFront.Load() {
		text = "" // the page shows it
	}
	w.scenery.announce(text)
}

func screenReaderRuns() bool {
	const spiGetScreenReader = 0x46
	var runs int32
	call(systemParametersInfo, spiGetScreenReader, 0, uintptr(unsafe.Pointer(&runs)), 0)
	return runs != 0
}

func (w *window) handle(_ hwnd, message, _ uintptr) bool {
	if message == wmDisplayChange || message == wmTimer && (w.inFront.Load() || w.lookAround()) {
		w.disturbed.Ring()
	}
	return false
}

// lookAround reports whether the surroundings have changed since it last looked.
func (w *window) lookAround() (changed bool) {
	was, now := w.seen, surroundings{w.stackedNeighbours(), w.fullScreenNeighbour(), w.id.area()}
	w.seen = now
	return !slices.Equal(now.neighbours, was.neighbours) || now.fullScreen != was.fullScreen || now.area != was.area
}

func (w *window) Arrange(layout Layout) Placement {
	grabbed := true
	if layout == Locked && !w.windowed {
		grabbed = w.grab.hold()
	} else {
		w.grab.release()
	}
	if w.attempt != nil { // its result is stale, but a second would only queue behind it
		if w.await(); w.attempt != nil {
			return Placement{Settled: w.windowed}
		}
	}
	attempt := make(chan Placement, 1)
	w.attempt = attempt
	go w.thread.do(func() { attempt <- w.arrange(layout) })
	placement := w.await()
	placement.Settled = placement.Settled && grabbed || w.windowed
	return placement
}

func (w *window) await() (placement Placement) {
	select {
	case placement = <-w.attempt:
		w.attempt = nil
	case <-time.After(arrangePatience):
	}
	return placement
}

func (w *window) arrange(layout Layout) Placement {
	if !w.id.visible() { // Wails shows it once WebView2 is ready to be given the focus
		return Placement{}
	}
	inFront := layout == Alert || layout == Locked && !w.windowed
	w.inFront.Store(inFront)
	if inFront && w.id.minimised() {
		call(showWindow, uintptr(w.id), windows.SW_SHOWNOACTIVATE)
	}
	switch {
	case inFront && (!w.id.topmost() || w.id.obscured()):
		w.id.showBelow(hwndTopmost)
	case !inFront && !layout.isBar() && w.id.topmost():
		w.id.showBelow(hwndNoTopmost)
	}
	if layout != w.layout {
		w.change(layout)
	}
	w.scenery.showBackdrop(w.backdrop)
	if layout.isBar() {
		return w.arrangeBar()
	}
	w.appBar.reserve(image.Rectangle{})
	if w.windowed || w.id.minimised() {
		return Placement{Settled: !inFront}
	}
	monitor := mainMonitor()
	if w.id.area() != monitor {
		w.id.move(monitor)
	}
	focused := layout != Locked || w.seizeForeground()
	area := w.id.area()
	unobscured := !inFront || !w.id.obscured()
	return Placement{Settled: focused && unobscured && area == monitor, Area: area}
}

// change does what is needed only once, on the way from one layout to the next.
func (w *window) change(next Layout) {
	from := w.layout
	w.layout = next
	switch {
	case !w.windowed:
		w.backdrop = next == Bar || w.backdrop && (next == Alert || next == Ordinary)
	case next.isBar() && !from.isBar():
		w.undress()
	case from.isBar() && !next.isBar():
		w.dress()
	}

	switch {
	case next == Alert:
		// Windows may refuse. seizeForeground would not do: its input would keep the session alive.
		w.previous = foreground()
		if screenReaderRuns() { // it reads only the foreground; everyone else keeps their keys
			call(setForegroundWindow, uintptr(w.id))
		}
	case from == Alert && next != Locked && w.previous != 0:
		call(setForegroundWindow, uintptr(w.previous))
	case from.isBar() && !next.isBar():
		call(setForegroundWindow, uintptr(w.id))
	}
}

// seizeForeground reports whether keys now go to the window. Windows gives the
// foreground to the source of the last input, so it may send an empty mouse event.
// AttachThreadInput, the other way, would hang along with the program in front.
func (w *window) seizeForeground() bool {
	if !w.id.owns(foreground()) && call(setForegroundWindow, uintptr(w.id)) == 0 {
		call(mouseEvent, 0, 0, 0, 0, 0)
		call(setForegroundWindow, uintptr(w.id))
	}
	return w.id.owns(foreground())
}

// windowPos is WINDOWPOS.
type windowPos struct {
	_, below hwnd
	_        [4]int32
	flags    uint32
}

// stayUnderCovers stops every rise of the window just short of the covers.
// Covers are only topmost windows, as this one is, and merely activating it
// would otherwise lift the last patron's page over them.
func (w *window) stayUnderCovers() {
	original := call(getWindowLongPtr, uintptr(w.id), gwlWndProc)
	call(setWindowLongPtr, uintptr(w.id), gwlWndProc, windows.NewCallback(func(id, message, wParam, lParam uintptr) uintptr {
		result := call(callWindowProc, original, id, message, wParam, lParam)
		if message == wmWindowPosChanging && w.inFront.Load() {
			if pos := *(**windowPos)(unsafe.Pointer(&lParam)); pos.flags&swpNoZOrder == 0 {
				pos.below = lowestCover(pos.below)
			}
		}
		return result
	}))
}

func lowestCover(otherwise hwnd) hwnd {
	for _, w := range slices.Backward(stack()) {
		if w.visible() && w.topmost() && w.isCover() {
			return w
		}
	}
	return otherwise
}
