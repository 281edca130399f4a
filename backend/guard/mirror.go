package guard

import (
	"carrel/backend/desktop"
	"carrel/backend/mailbox"
)

// Mirror returns a function that shows each report on a cover of the window's
// own, without blocking, until done is closed. A guard that has hung takes
// seconds to notice and replace, and no deadline can wait for that.
func Mirror(cover desktop.Cover, done <-chan struct{}) func(Report) {
	states := mailbox.New[desktop.CoverState]()
	go func() {
		for {
			select {
			case state := <-states:
				_ = cover.Set(state) // a lost display ends the window by itself
			case <-done:
				return
			}
		}
	}()
	return func(r Report) {
		if r.Ready { // until then the guard's cover may have something to say
			states.Put(r.cover())
		}
	}
}
