package stage

import (
	"time"

	"carrel/backend/desktop"
)

const (
	// A window manager usually acts within a few milliseconds; an open menu may stay for hours.
	firstRetry   = 2 * time.Millisecond
	slowestRetry = 50 * time.Millisecond
)

// Run keeps the window in the layout that the kiosk needs, until done is closed.
func (s *Stage) Run(done <-chan struct{}, window desktop.Window) {
	s.update(func() { s.handle = window.Handle() })
	var wait time.Duration
	for {
		var retry <-chan time.Time
		if s.arrange(window) {
			wait = 0
		} else {
			wait = min(wait+firstRetry, slowestRetry)
			retry = time.After(wait)
		}
		select {
		case <-retry:
		case <-s.changed:
		case <-window.Disturbed():
			time.Sleep(firstRetry) // disturbances come in bursts
		case <-done:
			return
		}
	}
}

// arrange makes one attempt, and reports whether that is enough for now.
func (s *Stage) arrange(window desktop.Window) (rest bool) {
	s.mu.Lock()
	layout, ready := s.layout, s.drawn > 0
	s.mu.Unlock()

	placement := window.Arrange(layout)

	s.update(func() {
		if layout != s.layout {
			return // and s.changed has rung
		}
		s.placement = placement
		if placement.Settled || !ready {
			s.unsettled = time.Time{}
		} else if s.unsettled.IsZero() {
			s.unsettled = time.Now()
		}
	})
	return placement.Settled
}
