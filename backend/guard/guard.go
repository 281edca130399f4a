package guard

import (
	"context"
	"log/slog"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/mailbox"
	"carrel/backend/session"
)

const (
	askStaff = "This computer is not working.\nPlease ask a member of staff."

	freeRestarts = 2                // in a row, before backing off
	longestPause = 30 * time.Second // between restarts
	provenAfter  = time.Minute      // a window that lasts this long was not part of a run of crashes
	quitPatience = 5 * time.Second
)

// Config is what a guard needs from the program around it.
type Config struct {
	Cover desktop.Cover
	// Start starts the window's process.
	Start func() (*Process, error)
	// Now returns the time since boot, suspend included.
	Now func() time.Duration
	// WatchPower is [desktop.WatchPower].
	WatchPower func(ctx context.Context, end func(session.Reason))
	// Kiosk may be nil if the window keeps the sessions, and obeys each [Order].
	Kiosk Kiosk
}

// A demand ends the session for a reason that only the guard hears of.
type demand struct {
	reason  session.Reason
	covered chan struct{}
}

type guard struct {
	Config
	demands chan demand
	crashes int         // in a row
	slept   func() bool // since it was last asked
}

// Run covers the screen and keeps a window running behind the cover, until the
// window exits with status 0, ctx is done, or the display is lost.
func Run(ctx context.Context, config Config) error {
	g := &guard{Config: config, demands: make(chan demand)}
	if g.slept = g.suspendDetector(); g.Kiosk == nil {
		g.Kiosk = new(windowsWord)
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go g.WatchPower(ctx, func(why session.Reason) {
		d := demand{why, make(chan struct{})}
		select {
		case g.demands <- d:
			<-d.covered
		case <-ctx.Done():
		}
	})

	for {
		if err := g.Cover.Set(g.withoutWindow()); err != nil {
			return err
		}
		if !g.pause(ctx) {
			return nil
		}
		if again, err := g.runWindow(ctx); !again {
			return err
		}
		g.crashes++
	}
}

func (g *guard) withoutWindow() desktop.CoverState {
	state := desktop.CoverState{Grab: true}
	if g.crashes > freeRestarts {
		state.Message = askStaff
	}
	return state
}

// pause backs off after a run of crashes, and reports whether to go on.
func (g *guard) pause(ctx context.Context) bool {
	var wait time.Duration
	if g.crashes > freeRestarts {
		wait = min(time.Second<<min(g.crashes-freeRestarts, 8), longestPause)
	}
	for over := time.After(wait); ctx.Err() == nil; {
		select {
		case <-over:
			return true
		case d := <-g.demands:
			g.Kiosk.Lock(d.reason)
			close(d.covered)
		case <-ctx.Done():
		}
	}
	return false
}

// runWindow looks after one window from start to end, and reports whether another should follow.
func (g *guard) runWindow(ctx context.Context) (again bool, err error) {
	process, err := g.Start()
	if err != nil {
		slog.Error("start the window", "err", err)
		return true, nil
	}
	w := &watch{guard: g, process: process, orders: mailbox.New[Order](), reports: mailbox.New[Report]()}
	done := make(chan struct{})
	defer close(done)
	go send(process.Orders, w.orders, done)
	go receive(process.Reports, w.reports)
	w.orders.Put(w.order)

	again, err = w.run(ctx)
	_ = g.Cover.Set(g.withoutWindow()) // before the slower work; a failure shows at the next Set
	if again {
		g.Kiosk.Hold()
	}
	process.End()
	return again, err
}
