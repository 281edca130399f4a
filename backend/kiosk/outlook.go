package kiosk

import (
	"time"

	"carrel/backend/internal/hub/schedule"
	"carrel/backend/session"
)

// bookingShownAhead is how near a booking must be for the login view to speak of it, unless a session could reach it.
const bookingShownAhead = 12 * time.Hour

// Expecting is whom a terminal with nobody at it waits for. Times are since 1970, by the hub's clock, and 0 if they do not apply.
type Expecting struct {
	Number      int   `json:"number"`      // whose turn it is
	KeptUntilMs int64 `json:"keptUntilMs"` // for that number, or else for a booking
	Class       bool  `json:"class"`       // is what it is kept for
	FreeUntilMs int64 `json:"freeUntilMs"` // when the next booking would end a session
}

// expecting also returns the time until its answer changes by itself.
func (s *state) expecting() (e Expecting, change time.Duration) {
	if change = session.Never; s.data.Link == nil {
		return e, change
	}
	outlook, now := s.data.Link.Outlook()
	if turn := outlook.Turn; turn.Number != 0 {
		e.Number, e.KeptUntilMs, change = turn.Number, turn.Until.UnixMilli(), turn.Until.Sub(now)
	}
	if len(outlook.Bookings) == 0 {
		return e, change
	}
	next := outlook.Bookings[0]
	switch ahead := next.Start.Sub(now); {
	case ahead <= schedule.Shortest:
		return Expecting{KeptUntilMs: next.Kept.UnixMilli(), Class: next.Class}, next.Kept.Sub(now)
	case ahead <= max(bookingShownAhead, s.data.Settings.SessionLimit):
		e.FreeUntilMs, change = next.Start.UnixMilli(), min(change, ahead-schedule.Shortest)
	}
	return e, change
}

// heedOutlook gives the visit its extensions, which are no input, and ends it by the next booking.
func (s *state) heedOutlook() {
	v := s.visit
	if v == nil {
		return
	}
	before, extended := s.patron.Status(s.now).HardEnd, s.stay().Extended
	limits, kind := s.limits()
	if extended == v.extended && kind != Booked && s.limit != Booked {
		return
	}
	s.limit = kind
	s.patron.Revise(s.now, s.data.Settings.Policy(), limits) // a booking that is heard of late leaves the time to save
	switch after := s.patron.Status(s.now).HardEnd; {
	case s.visit == nil:
	case after-before >= time.Second && extended > v.extended:
		v.gained, v.gainedUntil = (after - before).Round(time.Second), s.now+noticeShownFor
	case before-after >= time.Second:
		v.shortenedUntil = s.now + noticeShownFor
	}
	v.extended = extended
}
