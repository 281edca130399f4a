package stage

import (
	"time"

	"carrel/backend/desktop"
	"carrel/backend/kiosk"
)

const (
	// A window manager usually acts within a few milliseconds; an open menu may stay for hours.
	firstRetry   = 2 * time.Millisecond
	slowestRetry = 50 * time.Millisecond
)

// Run keeps the window in the layout that the kiosk needs, and tells see of other
// programs' windows, until done is closed.
func (s *Stage) Run(done <-chan struct{}, window desktop.Window, see func([]kiosk.Window)) {
	s.update(func() { s.handle = window.Handle() })
	var wait time.Duration
	var focused kiosk.Focus
	for {
		var retry <-chan time.Time
		if s.arrange(window) {
			wait = 0
		} else {
			wait = min(wait+firstRetry, slowestRetry)
			retry = time.After(wait)
		}
		focused = s.attend(window, see, focused)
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

// attend looks after what is around the window. It returns the last request for focus that it has met.
func (s *Stage) attend(window desktop.Window, see func([]kiosk.Window), met kiosk.Focus) kiosk.Focus {
	s.mu.Lock()
	layout, focus, banner, warning := s.layout, focusOf(s.snapshot), s.banner, s.warning
	s.mu.Unlock()
	switch layout {
	case desktop.Locked:
		window.Announce("")
		return kiosk.Focus{} // so that a patron who comes back finds their last window in front
	case desktop.Alert:
		window.Announce(warning)
		return met
	}
	if focus != met && layout != desktop.Ordinary {
		if met = focus; focus.Window != 0 {
			window.Activate(focus.Window, focus.Maximise)
		}
	}
	window.Announce(banner)
	var windows []kiosk.Window
	for _, n := range window.Neighbours() {
		windows = append(windows, kiosk.Window(n))
	}
	see(windows)
	return met
}
