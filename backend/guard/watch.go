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
	excused int // further ones, in which it was merely slow
}

func (w *watch) run(ctx context.Context) (again bool, err error) {
	pulses := time.NewTicker(pulse)
	defer pulses.Stop()
	started, quit := time.Now(), ctx.Done()
	var giveUp <-chan time.Time

	for {
		if w.slept() {
			w.demand(session.Sleep)
		}
		stake := w.Kiosk.Stake()
		cover := w.cover(stake)
		if err := w.Cover.Set(cover); err != nil {
			return false, err
		}
		var overdue <-chan time.Time
		if w.report.Until != 0 && cover.Extent != desktop.Everything {
			overdue = time.After(stake.Until + grace - w.Now())
		}
		if w.report.Until != 0 || w.report.Ready && time.Since(started) > provenAfter {
			w.crashes = 0
		}

		select {
		case next := <-w.reports:
			if next.Beats != w.report.Beats && !w.order.Quit {
				w.silence, w.excused, giveUp = 0, 0, nil
			}
			w.report = next
			w.Kiosk.Heard(next)
		case <-w.Kiosk.Changed():
		case <-overdue:
		case d := <-w.demands:
			w.demand(d.reason)
			close(d.covered)
		case due := <-pulses.C:
			if w.count(due); w.hung() && giveUp == nil {
				slog.Error("the window has stopped answering")
				if !stake.Work {
					return true, nil
				}
				giveUp = time.After(secondChance)
			}
			w.orders.Put(w.order)
		case err := <-w.process.Exited:
			if err == nil || ctx.Err() != nil {
				return false, nil
			}
			slog.Error("the window has died", "err", err)
			return true, nil
		case <-quit:
			quit, giveUp, w.order.Quit = nil, time.After(quitPatience), true
			w.demand(session.Staff)
		case <-giveUp:
			return !w.order.Quit, nil
		}
	}
}

// cover is the one place that decides whether the screen may be seen.
func (w *watch) cover(stake Stake) desktop.CoverState {
	r := w.report
	state := w.withoutWindow()
	state.Window = r.Window
	switch {
	case r.Obeyed != w.order.Ends || w.order.Quit || w.hung():
	case r.Session != 0 && r.Session != stake.Session: // the window has yet to hear of the ending
	case r.Until != 0 && w.Now() >= stake.Until+grace:
	case !r.Ready:
		state.Grab = r.Window == 0 // so that the window has the grabs by the time its page is up
	default:
		return r.cover()
	}
	return state
}

func (w *watch) demand(why session.Reason) {
	w.order.Ends++
	w.order.Reason = why
	_ = w.Cover.Set(w.cover(Stake{})) // a failure shows at the top of the loop
	w.Kiosk.Lock(why)
	w.orders.Put(w.order)
}

// count adds a pulse to the page's silence. A slow machine is not a fault, so
// the last one is excused while the guard is late itself, or the window is still at work.
func (w *watch) count(due time.Time) {
	atStake := w.silence == w.patience() && w.excused < slowPulses
	// Busy comes first: on a slow machine the answer can arrive while it looks.
	if atStake && (w.process.Busy != nil && w.process.Busy() || len(w.reports) > 0 || time.Since(due) > pulse/3) {
		w.excused++
	} else {
		w.silence++
	}
}

func (w *watch) hung() bool { return w.silence > w.patience() }

// patience is how many pulses the page may leave unanswered.
func (w *watch) patience() int {
	if !w.report.Ready {
		// With the same patience each time, a machine that is merely slow would never start.
		return startingPulses << min(w.crashes, 3)
	}
	return silentPulses
}

// suspendDetector returns a function that reports whether the machine has slept since its last call.
func (g *guard) suspendDetector() func() bool {
	origin := time.Now()
	asleep := g.Now()
	return func() bool {
		before := asleep
		asleep = g.Now() - time.Since(origin)
		return asleep-before > sleptFor
	}
}
