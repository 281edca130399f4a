package window

import (
	"context"
	"fmt"

	"carrel/backend/clock"
	"carrel/backend/desktop"
	"carrel/backend/guard"
)

// reporter returns where the stage's reports go: to the guard, and on a real
// terminal to a second cover too, which lasts as long as this process.
func (w *window) reporter(finished <-chan struct{}) (func(guard.Report), error) {
	if w.Windowed {
		return w.link.Report, nil
	}
	cover, err := desktop.OpenCover(false)
	if err != nil {
		return nil, err
	}
	mirror := guard.Mirror(cover, finished)
	return func(r guard.Report) { mirror(r); w.link.Report(r) }, nil
}

// followGuard follows the guard and the kiosk until ctx is done, and returns once the window may close.
func (w *window) followGuard(ctx context.Context) {
	go func() { _ = w.kiosk.Follow() }() // the guard's death shows on the link
	silent := false
	err := w.link.Attend(ctx, guard.Listener{
		Ping: func() {
			if w.pings.Ring(); silent && ctx.Err() == nil {
				silent = false
				w.stage.Abandon(false)
			}
		},
		Obey: func(order guard.Order) {
			if w.stage.Obeyed(order); order.Quit {
				w.end(errExit)
			}
		},
		Silent: func() (wait bool) {
			silent = true
			w.stage.Abandon(true)
			return clock.Now() < w.kiosk.Latest().WorkUntil
		},
	})
	if err == nil {
		return
	}
	if w.fail(err); !w.Windowed {
		// Exiting would leave the desktop open to anyone.
		if err := guard.StartSuccessor(w.SuccessorArgs()...); err != nil {
			w.fail(fmt.Errorf("start a new guard: %w", err))
		}
	}
}
