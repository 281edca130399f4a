// Package stage turns what the kiosk wants shown into orders for the window and
// the guard's cover. The rule is cover first, then draw: see [Stage.report].
package stage

import (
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
	warning   string // the words of the idle warning, while it is up
	beats     int
	obeyed    int
	hiders    int // calls of Hide that are not yet undone
	abandoned bool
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
		if s.banner != "" && (id != s.session || !noticeDue(next)) {
			s.banner = ""
			s.changed.Ring()
		}
		s.snapshot, s.session = next, id
		if layout := layoutOf(next); layout != s.layout {
			s.layout, s.placement, s.unsettled, s.warning = layout, desktop.Placement{}, time.Time{}, ""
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
// During the idle warning, it gives a screen reader the text instead.
func (s *Stage) Announce(id session.ID, text string) {
	s.update(func() {
		switch {
		case s.session == 0 || id != s.session:
			return
		case s.layout == desktop.Alert:
			s.warning = text
		case noticeDue(s.snapshot):
			s.banner = text
		}
		s.changed.Ring()
	})
}

// Trouble says why the window cannot hold the screen, if it has been trying for a while.
func (s *Stage) Trouble() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.told.Trouble()
}

// Hide covers the screen, without waiting for the kiosk, until undo is called.
func (s *Stage) Hide() (undo func()) {
	s.update(func() { s.hiders++ })
	return func() { s.update(func() { s.hiders-- }) }
}

// Abandon says whether the screen is in nobody's care, because the page or the
// kiosk is gone or silent. While it is, the cover is up and takes all input.
func (s *Stage) Abandon(abandoned bool) { s.update(func() { s.abandoned = abandoned }) }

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
		r.Session, r.Until = s.session, s.snapshot.Session.Deadline
	}
	switch {
	case s.abandoned:
		r.Grab = true
	case s.drawn < s.mustDraw || s.hiders > 0:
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

func noticeDue(s kiosk.Snapshot) bool {
	return s.Session != nil && (s.Session.NoticeMinutes > 0 || s.Session.Evicted || s.Message != "")
}

func focusOf(s kiosk.Snapshot) kiosk.Focus {
	if s.Work == nil {
		return kiosk.Focus{}
	}
	return s.Work.Focus
}
