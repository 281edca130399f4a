// Package stage turns what the kiosk wants shown into orders for the window and
// the guard's cover. The rule is cover first, then draw: see [Stage.report].
package stage

import (
	"errors"
	"sync"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/guard"
	"carrel/backend/kiosk"
	"carrel/backend/mailbox"
	"carrel/backend/session"
)

const (
	// drawPatience is how long a page that answers may go without drawing the login view.
	drawPatience = 2 * time.Second
	// recheckEvery is in beats. It makes up for any disturbance that gave no sign.
	recheckEvery = 10
	// explainAfter is how long the cover waits for another program's grab before it says so.
	explainAfter = time.Second
	explanation  = "This computer is locked.\nPress Esc or click to continue.\nIf this message stays, please ask a member of staff."
)

// A Stage is safe for concurrent use, and none of its methods but Run blocks.
type Stage struct {
	tell     func(guard.Report)
	windowed bool
	changed  mailbox.Bell // there is something new for the window to do

	mu        sync.Mutex
	snapshot  kiosk.Snapshot
	session   session.ID
	mustDraw  uint64 // the first revision that is safe to uncover
	drawn     uint64
	covered   time.Time // when mustDraw was set
	layout    desktop.Layout
	placement desktop.Placement // of layout
	unsettled time.Time         // since when
	handle    uintptr
	banner    string // the words of the notice that is due
	beats     int
	obeyed    int
	told      guard.Report
}

// New returns a stage that sends its reports to tell, which must not block.
func New(tell func(guard.Report), windowed bool) *Stage {
	return &Stage{tell: tell, windowed: windowed, changed: mailbox.NewBell(), mustDraw: 1}
}

// Show takes the kiosk's next snapshot. If a session has ended, the cover is on its way when Show returns.
func (s *Stage) Show(next kiosk.Snapshot) {
	s.update(func() {
		var id session.ID
		if next.Session != nil {
			id = next.Session.ID
		}
		if s.session != 0 && id != s.session {
			s.mustDraw, s.covered = next.Revision, time.Now()
		}
		if id != s.session || focusOf(next) != focusOf(s.snapshot) {
			s.changed.Ring()
		}
		if s.banner != "" && (id != s.session || next.Session.NoticeMinutes == 0) {
			s.banner = ""
			s.changed.Ring()
		}
		s.snapshot, s.session = next, id
		if layout := layoutOf(next); layout != s.layout {
			s.layout, s.placement, s.unsettled = layout, desktop.Placement{}, time.Time{}
			s.changed.Ring()
		}
	})
}

// Drawn records that the page has painted a revision.
func (s *Stage) Drawn(revision uint64) {
	s.update(func() {
		if revision <= s.snapshot.Revision {
			s.drawn = max(s.drawn, revision)
			s.beats++
			s.changed.Ring()
		}
	})
}

// Beat records that the page has answered. A page that answers but will not
// draw is as good as hung, unless it is in an ordinary window, which may be minimised.
func (s *Stage) Beat() {
	s.update(func() {
		if s.drawn >= s.mustDraw || s.windowed || time.Since(s.covered) < drawPatience {
			s.beats++
		}
		if s.beats%recheckEvery == 0 {
			s.changed.Ring()
		}
	})
}

// Announce shows text above everything, for as long as a notice is due in session id.
func (s *Stage) Announce(id session.ID, text string) {
	s.update(func() {
		if s.session != 0 && id == s.session && s.snapshot.Session.NoticeMinutes > 0 {
			s.banner = text
			s.changed.Ring()
		}
	})
}

// Trouble says why the window cannot hold the screen, if it has been trying for a while.
func (s *Stage) Trouble() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.told.Message != "" {
		return errors.New("another program holds the keyboard or the pointer, or stays above the lock")
	}
	return nil
}

// Obeyed records that the guard's order has been carried out.
func (s *Stage) Obeyed(order guard.Order) { s.update(func() { s.obeyed = order.Ends }) }

func (s *Stage) update(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	if r := s.report(); r != s.told {
		s.told = r
		s.tell(r)
	}
}

// report uncovers a locked screen only when the page has drawn over what was
// there before, and the window has the screen and the keyboard to itself.
func (s *Stage) report() guard.Report {
	r := guard.Report{Window: s.handle, Ready: s.drawn > 0, Beats: s.beats, Obeyed: s.obeyed}
	if s.snapshot.Session != nil {
		r.Until = s.snapshot.Session.Deadline
	}
	switch {
	case s.drawn < s.mustDraw:
	case s.layout != desktop.Locked:
		r.Extent = desktop.Nothing
	case s.placement.Settled:
		r.Extent, r.Area = desktop.AroundWindow, s.placement.Area
	case !s.unsettled.IsZero() && time.Since(s.unsettled) > explainAfter:
		r.Message = explanation
	}
	return r
}

func layoutOf(s kiosk.Snapshot) desktop.Layout {
	switch {
	case s.View != kiosk.Home:
		return desktop.Locked
	case s.Session.Warning:
		return desktop.Alert
	case !s.Work.Bar:
		return desktop.Ordinary
	case s.Work.Desktop:
		return desktop.DesktopBar
	}
	return desktop.Bar
}

func focusOf(s kiosk.Snapshot) kiosk.Focus {
	if s.Work == nil {
		return kiosk.Focus{}
	}
	return s.Work.Focus
}
