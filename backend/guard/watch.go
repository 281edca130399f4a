package guard

import (
	"context"
	"log/slog"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/mailbox"
	"carrel/backend/session"
)

// sleptFor is how far the boot clock must outrun Go's timers to show a suspend that nobody announced.
const sleptFor = 2 * time.Second

// A watch is the guard's knowledge of one window.
type watch struct {
	*guard
	process *Process
	orders  mailbox.Box[Order]
	reports mailbox.Box[Report]

	report  Report
	order   Order
	silence int // pulses since the page last answered
}

func (w *watch) run(ctx context.Context) (again bool, err error) {
	pulses := time.NewTicker(pulse)
	defer pulses.Stop()
	started, slept := time.Now(), w.suspendDetector()
	quit := ctx.Done()
	var quitOverdue <-chan time.Time

	for {
		if slept() {
			w.demand(session.Sleep)
		}
		cover := w.cover()
		if err := w.Cover.Set(cover); err != nil {
			return false, err
		}
		var overdue <-chan time.Time
		if w.report.Until != 0 && cover.Extent != desktop.Everything {
			overdue = time.After(w.report.Until + grace - w.Now())
		}
		if w.report.Until != 0 || w.report.Ready && time.Since(started) > provenAfter {
			w.crashes = 0
		}

		select {
		case next := <-w.reports:
			if next.Beats != w.report.Beats {
				w.silence = 0
			}
			w.report = next
		case <-overdue:
		case d := <-w.demands:
			w.demand(d.reason)
			_ = w.Cover.Set(w.cover()) // a failure shows at the top of the loop
			close(d.covered)
		case <-pulses.C:
			w.orders.Put(w.order)
			if w.silence++; w.hung() {
				slog.Error("the window has stopped answering")
				return !w.order.Quit, nil
			}
		case err := <-w.process.Exited:
			if err == nil || ctx.Err() != nil {
				return false, nil
			}
			slog.Error("the window has died", "err", err)
			return true, nil
		case <-quit:
			quit, quitOverdue, w.order.Quit = nil, time.After(quitPatience), true
			w.demand(session.Staff)
		case <-quitOverdue:
			return false, nil
		}
	}
}

// cover is the one place that decides whether the screen may be seen.
func (w *watch) cover() desktop.CoverState {
	r := w.report
	state := w.withoutWindow()
	state.Window = r.Window
	overdue := r.Until != 0 && w.Now() >= r.Until+grace
	if overdue || r.Obeyed != w.order.Ends || w.order.Quit {
		return state
	}
	if !r.Ready {
		state.Grab = r.Window == 0 // so that the window has the grabs by the time its page is up
		return state
	}
	return r.cover()
}

func (w *watch) demand(why session.Reason) {
	w.order.Ends++
	w.order.Reason = why
	w.orders.Put(w.order)
}

func (w *watch) hung() bool {
	if !w.report.Ready {
		// With the same patience each time, a machine that is merely slow would never start.
		return w.silence > startingPulses<<min(w.crashes, 3)
	}
	return w.silence > silentPulses
}

// suspendDetector returns a function that reports whether the machine has slept since its last call.
func (w *watch) suspendDetector() func() bool {
	origin := time.Now()
	asleep := w.Now()
	return func() bool {
		before := asleep
		asleep = w.Now() - time.Since(origin)
		return asleep-before > sleptFor
	}
}
