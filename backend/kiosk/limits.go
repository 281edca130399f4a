package kiosk

import (
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/allowance"
	"carrel/backend/invalid"
	"carrel/backend/session"
)

// LimitKind names the limit that ends a session first.
type LimitKind string

// The limits on a session's length.
const (
	SessionLimit = LimitKind(allowance.SessionLimit)
	DailyLimit   = LimitKind(allowance.DailyLimit)
	GuestLimit   = LimitKind(allowance.GuestLimit)
	Closing      = LimitKind(allowance.Closing)
	Elsewhere    = LimitKind(allowance.Elsewhere)
	Booked       = LimitKind(allowance.Booked)
)

// stay returns the visit as the rules of allowances see it.
func (s *state) stay() allowance.Visit {
	v := s.visit
	stay := v.Visit(v.began.In(s.data.Zone()))
	if stay.Extra, stay.Extended, stay.CutOff = v.extra, v.extended, v.cutOff; s.data.Link != nil {
		s.data.Link.Bound(&stay, v.Grant, s.now-v.start)
	}
	return stay
}

// limits works out afresh what applies to the visit, and which limit comes first.
func (s *state) limits() (session.Terms, LimitKind) {
	v := s.visit
	limits, kind := admission.RulesOf(s.data.Settings).Terms(s.stay(), s.now-v.start)
	limits.Idle, limits.NoPIN = v.IdleTimeout, v.IsGuest()
	return limits, LimitKind(kind)
}

// applySettings applies them to the running session and to later ones.
func (s *state) applySettings() {
	var limits session.Terms
	before := s.patron.Status(s.now)
	if s.visit != nil {
		limits, s.limit = s.limits()
	}
	s.patron.Revise(s.now, s.data.Settings.Policy(), limits)
	if after := s.patron.Status(s.now); s.visit != nil && after.HardEnd < before.HardEnd {
		s.visit.shortenedUntil = s.now + noticeShownFor
	}
}

// AddTime lengthens the patron's session, though not past closing time.
func (k *Kiosk) AddTime(extra time.Duration) (err error) {
	k.update(func(s *state) { err = s.addTime(extra) })
	return err
}

func (s *state) addTime(extra time.Duration) error {
	switch st := s.patron.Status(s.now); {
	case extra < time.Second || extra > 24*time.Hour:
		return invalid.Field("time", "that is out of range: add 1s to 24h")
	case st.State == session.Locked:
		return invalid.Field("time", "nobody is signed in")
	case st.HardEnd == session.Never:
		return invalid.Field("time", "the session has no limit to add to")
	case s.limit == Closing:
		return invalid.Field("time", "the session already runs until closing time: change today's opening hours instead")
	case s.limit == Booked:
		return invalid.Field("time", "the session already runs until the terminal's next booking: move that first")
	case s.visit.cutOff != 0:
		return invalid.Field("time", "the card has signed in at another terminal, so this session is ending")
	}
	s.visit.extra += extra
	s.journal.TimeAdded(extra)
	var limits session.Terms
	limits, s.limit = s.limits()
	s.patron.SetTerms(s.now, limits)
	return nil
}
