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
	reports   mailbox.Box[Report]
	orders    mailbox.Box[Order]
	closed    chan struct{}
	killGuard func() error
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
	return newLink(os.Stdin, out, parent.Kill), nil
}

func newLink(in io.Reader, out io.Writer, killGuard func() error) *Link {
	l := &Link{mailbox.New[Report](), mailbox.New[Order](), make(chan struct{}), killGuard}
	go send(out, l.reports, l.closed)
	go func() {
		receive(in, l.orders)
		close(l.closed)
	}()
	return l
}

// Report tells the guard what should be on screen. It never blocks.
func (l *Link) Report(r Report) { l.reports.Put(r) }

// Listen calls ping at each of the guard's pulses and obey with each new order,
// until ctx is done or it fails with [ErrLost]. A guard that has hung is killed,
// since it may be holding the cover or a grab.
func (l *Link) Listen(ctx context.Context, ping func(), obey func(Order)) error {
	// Two waits, so that a stall of this process is not taken for the guard's.
	patience := []time.Duration{pulse + time.Second, time.Second}
	var last Order
	heard := false // a parent that never spoke is no guard, and not ours to kill
	for waits := 0; waits < len(patience); {
		select {
		case order := <-l.orders:
			if waits, heard = 0, true; order != last {
				last = order
				obey(order)
			}
			ping()
		case <-time.After(patience[waits]):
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
