package guard

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"carrel/backend/mailbox"
)

// ErrLost means that the guard has died, or hung and been killed.
var ErrLost = errors.New("the guard is gone")

// A Link is the window's connection to its guard.
type Link struct {
	// Calls is the other end of [Process.Calls], or nil.
	Calls io.ReadWriteCloser

	reports   mailbox.Box[Report]
	orders    mailbox.Box[Order]
	closed    chan struct{}
	killGuard func() error
	guardBusy func() bool
}

// Attach connects a process that [Start] started to its guard.
func Attach() (*Link, error) {
	out, err := takeStdout()
	if err != nil {
		return nil, fmt.Errorf("open the pipe to the guard: %w", err)
	}
	parent, err := os.FindProcess(os.Getppid())
	if err != nil {
		return nil, fmt.Errorf("find the guard: %w", err)
	}
	l := newLink(os.Stdin, out, parent.Kill)
	l.Calls, l.guardBusy = takeCalls(), func() bool { return busy(parent.Pid) }
	return l, nil
}

func newLink(in io.Reader, out io.Writer, killGuard func() error) *Link {
	l := &Link{
		reports: mailbox.New[Report](), orders: mailbox.New[Order](), closed: make(chan struct{}),
		killGuard: killGuard, guardBusy: func() bool { return false },
	}
	go send(out, l.reports, l.closed)
	go func() {
		receive(in, l.orders)
		close(l.closed)
	}()
	return l
}

// Report tells the guard what should be on screen. It never blocks.
func (l *Link) Report(r Report) { l.reports.Put(r) }

// A Listener is the window's side of [Link.Attend].
type Listener struct {
	Ping func()      // is called at each of the guard's pulses
	Obey func(Order) // is given each new order
	// Silent is called each second while the guard is not answering, and reports
	// whether there is work at stake, for which it is worth waiting.
	Silent func() (wait bool)
}

// Listen is [Link.Attend] for a window that never waits for a silent guard.
func (l *Link) Listen(ctx context.Context, ping func(), obey func(Order)) error {
	return l.Attend(ctx, Listener{Ping: ping, Obey: obey, Silent: func() bool { return false }})
}

// Attend follows the guard until ctx is done or it fails with [ErrLost]. A
// guard that has hung is killed, since it may be holding the cover or a grab.
func (l *Link) Attend(ctx context.Context, window Listener) error {
	// Silence is counted in short waits, so that a stall of this process is not taken for the guard's.
	const usual, most = 2, 2 + int(slowPulses*pulse/time.Second)
	var last Order
	heard := false // a parent that never spoke is no guard, and not ours to kill
	for waits := 0; waits < usual || waits < most && (l.guardBusy() || window.Silent()); {
		wait := time.Second
		if waits == 0 {
			wait += pulse
		}
		select {
		case order := <-l.orders:
			if waits, heard = 0, true; order != last {
				last = order
				window.Obey(order)
			}
			window.Ping()
		case <-time.After(wait):
			waits++
		case <-l.closed:
			return ErrLost
		case <-ctx.Done():
			return nil
		}
	}
	if heard && l.killGuard() == nil {
		select { // a successor cannot claim the data folder from a guard that is still dying
		case <-l.closed:
		case <-time.After(pulse):
		}
	}
	return ErrLost
}
