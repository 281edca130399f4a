package guard

import (
	"time"

	"carrel/backend/clock"
	"carrel/backend/desktop"
	"carrel/backend/mailbox"
)

// Mirror returns a function that shows each report on a cover of the window's
// own, without blocking, until done is closed. It covers by itself at a
// report's deadline: a guard that has hung takes seconds to notice and replace,
// and no deadline can wait for that.
func Mirror(cover desktop.Cover, done <-chan struct{}) func(Report) {
	return mirror(cover, clock.Now, done)
}

func mirror(cover desktop.Cover, now func() time.Duration, done <-chan struct{}) func(Report) {
	reports := mailbox.New[Report]()
	go func() {
		for overdue := (<-chan time.Time)(nil); ; {
			state := desktop.CoverState{Grab: true}
			select {
			case r := <-reports:
				if overdue = nil; r.Until == 0 {
					state = r.cover()
				} else if left := r.Until + grace - now(); left > 0 {
					state, overdue = r.cover(), time.After(left)
				}
			case <-overdue:
			case <-done:
				return
			}
			_ = cover.Set(state) // a lost display ends the window by itself
		}
	}()
	return func(r Report) {
		if r.Ready { // until then the guard's cover may have something to say
			reports.Put(r)
		}
	}
}
