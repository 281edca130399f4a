// Package guard keeps the screen covered whenever the kiosk's window cannot be
// trusted with it. [Run] is the guard's process, which starts the window's;
// [Link] is the window's end of the pipe between them.
package guard

import (
	"encoding/json"
	"errors"
	"image"
	"io"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/mailbox"
	"carrel/backend/session"
)

const (
	// pulse is how often the guard repeats its order. Each time, the page must
	// answer before the next. A quicker pulse would cost processor time all day.
	pulse = 3 * time.Second
	// Silence is counted in pulses, not time, so that a suspend or a stall of
	// the listener is not taken for a hang of the other side.
	silentPulses   = 1
	startingPulses = 10
	// slowPulses more are allowed to a process that is waiting for the processor or the disk.
	slowPulses = 20
	// secondChance is how long a silent window is waited for, under the cover,
	// where replacing it would cost the patron their PIN. With the pulses, it
	// outlasts any stall of 5 seconds.
	secondChance = 2250 * time.Millisecond

	// grace is the window's head start on a deadline. It lets a last-moment
	// extension arrive, and leaves most of the 250 ms that a hang is allowed.
	grace = 100 * time.Millisecond
)

// Both sides send their whole state each time, so a message may replace an
// unsent one, and none is ever missed for good.

// A Report is what the window wants on screen. The zero Report covers everything.
type Report struct {
	Extent  desktop.Extent
	Until   time.Duration // when the guard must cover unasked, by the boot clock; 0 with no session
	Window  uintptr
	Area    image.Rectangle
	Message string
	Ready   bool       // the page has drawn its first view
	Beats   int        // counts the page's answers
	Obeyed  int        // the last Order.Ends that was carried out
	Session session.ID // the one that Until belongs to
	Grab    bool       // the cover should take all input
}

// Trouble says why the window cannot hold the screen, if it has been trying for a while.
func (r Report) Trouble() error {
	if r.Message != "" {
		return errors.New("another program holds the keyboard or the pointer, or stays above the lock")
	}
	return nil
}

func (r Report) cover() desktop.CoverState {
	return desktop.CoverState{Extent: r.Extent, Window: r.Window, Area: r.Area, Message: r.Message, Grab: r.Grab}
}

// An Order is what the guard wants of the window.
type Order struct {
	Ends   int // counts demands to end the session
	Reason session.Reason
	Quit   bool
}

// send writes each value put in the box, so that a stopped reader blocks nobody else.
func send[T any](w io.Writer, box mailbox.Box[T], done <-chan struct{}) {
	encoder := json.NewEncoder(w)
	for {
		select {
		case value := <-box:
			_ = encoder.Encode(value) // the other side's death shows elsewhere
		case <-done:
			return
		}
	}
}

// receive puts each value that it reads in the box, until the pipe closes or holds nonsense.
func receive[T any](r io.Reader, box mailbox.Box[T]) {
	for decoder := json.NewDecoder(r); ; {
		var value T
		if decoder.Decode(&value) != nil {
			return
		}
		box.Put(value)
	}
}
