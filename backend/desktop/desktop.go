// Package desktop is all that Carrel asks of the operating system's screen:
// a [Cover] for the guard, control of the kiosk's own [Window], and news of
// sleep. The contracts are here; each system has its own files.
package desktop

import (
	"image"
	"image/color"
	"time"
)

// Extent is how much of the screen a cover hides.
type Extent int

// The extents of a cover.
const (
	Everything   Extent = iota // every monitor; so that an unset Extent shows nothing
	AroundWindow               // everything but the kiosk's window
	Nothing
)

// coverColour is the dark green of the login view.
var coverColour = color.RGBA{R: 0x14, G: 0x3b, B: 0x34, A: 0xff}

// CoverState is what a cover should be doing. The zero value hides everything.
type CoverState struct {
	Extent  Extent
	Window  uintptr         // the kiosk window's handle, or 0 while there is none
	Area    image.Rectangle // with AroundWindow: where the window is, in screen pixels
	Message string          // with Everything: lines of text for the main monitor
	Grab    bool            // swallow all input, because no window is there to take it
}

// A Cover is a plain surface that hides the screen. It needs no toolkit and no
// other process. It stays above all other windows and follows changes of monitors.
// The guard and the window each have one, so covers do not compete for the top.
//
// A windowed cover hides only the kiosk's window, and never grabs.
type Cover interface {
	// Set returns once the state is on screen. A grab that another program
	// holds is retried in the background. An error means that the display is gone.
	Set(CoverState) error
	Close()
}

// Layout is the place that the kiosk's window has on the desktop.
type Layout int

// The layouts of the window.
const (
	Locked     Layout = iota // fills the main monitor, above everything, and takes all input
	Ordinary                 // fills the main monitor, as one program among others
	Alert                    // as Locked, but the keys still go to the program that had them
	Bar                      // a strip along the top that maximised windows keep clear of, over a plain backdrop
	DesktopBar               // the same, over the ordinary desktop
)

func (l Layout) isBar() bool { return l == Bar || l == DesktopBar }

// barOn returns the bar's place on a monitor.
func barOn(monitor image.Rectangle) image.Rectangle {
	monitor.Max.Y = monitor.Min.Y + max(56, monitor.Dy()/16)
	return monitor
}

// longestTitle is the most bytes that are kept of a window's title.
const longestTitle = 300

// A Neighbour is another program's main window.
type Neighbour struct {
	ID     uint64
	Title  string
	Active bool
	PID    int
}

// Placement is how far a window has got with a layout.
type Placement struct {
	// Settled means that the window is where it should be. For Locked it
	// promises that nothing but a cover is above it, and that all input is its own.
	Settled bool
	Area    image.Rectangle // where the window is, in screen pixels
}

// A Window controls the kiosk's window from within its process.
//
// A windowed kiosk takes no grabs, and keeps its size except as a bar. It comes
// forward for Alert, and is always settled when Locked.
type Window interface {
	// Handle identifies the window to a cover.
	Handle() uintptr
	// Arrange makes one attempt at a layout. It is cheap when there is nothing to
	// do. Call it from one goroutine, until it settles and whenever Disturbed fires.
	Arrange(Layout) Placement
	// Neighbours lists other programs' windows, oldest first. It and the next
	// two are called from the goroutine that calls Arrange.
	Neighbours() []Neighbour
	// Activate restores, raises and focuses a neighbour.
	Activate(id uint64, maximise bool)
	// Announce shows a line of text above everything, without taking the
	// keyboard or the pointer. It is called again after each Arrange; "" hides the text.
	// During Alert the text is only for a screen reader, which would miss a window without the focus.
	Announce(text string)
	// Disturbed fires when something may have undone the layout, or changed the neighbours.
	Disturbed() <-chan struct{}
	// RendererGone fires when the process that draws the page has died.
	RendererGone() <-chan struct{}
	// Idle returns the time since the last input in any program.
	// It may be called from any goroutine.
	Idle() (time.Duration, error)
}
