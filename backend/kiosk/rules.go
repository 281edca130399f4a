package kiosk

import (
	"errors"
	"time"

	"carrel/backend/auth"
	"carrel/backend/hours"
	"carrel/backend/invalid"
	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/store"
)

// Why the library's rules refuse a sign-in.
var (
	ErrClosed     = errors.New("the library is closed, or the terminal is out of order")
	ErrNoTimeLeft = errors.New("the day's time is used up")
	ErrTerms      = errors.New("the terms have not been accepted")
)

// LimitKind names the limit that ends a session first.
type LimitKind string

// The limits on a session's length.
const (
	SessionLimit LimitKind = "session"
	DailyLimit   LimitKind = "daily"
	GuestLimit   LimitKind = "guest"
	Closing      LimitKind = "closing"
)

// termsLast is how long an acceptance of the terms waits for its sign-in.
const termsLast = 30 * time.Second

// AcceptTerms lets the next sign-in pass the terms of use.
func (k *Kiosk) AcceptTerms() {
	k.locked(func(now time.Duration) { k.termsUntil = now + termsLast })
}

// mayEnter says why nobody may start a session now. The caller holds k.mu.
func (k *Kiosk) mayEnter(now time.Duration) error {
	s := k.data.settings
	if open, _ := s.Hours.At(time.Now()); !open || s.OutOfOrder {
		return ErrClosed
	}
	if s.Terms != "" && now >= k.termsUntil {
		return ErrTerms
	}
	return nil
}

// limit returns how long the visit may last under s, counted from its start, and
// which rule says so. It works from the date and time at sign-in, so setting the
// clock during a session changes nothing.
func (v *visit) limit(s settings.Settings, elapsed time.Duration) (length time.Duration, kind LimitKind) {
	length = session.Never
	consider := func(k LimitKind, l time.Duration) {
		if l < length {
			length, kind = l, k
		}
	}
	if open, change := s.Hours.At(v.began.Add(elapsed)); !open {
		consider(Closing, elapsed)
	} else if !change.IsZero() {
		consider(Closing, change.Sub(v.began))
	}
	if s.DailyLimit > 0 && !v.IsGuest() {
		left := max(0, s.DailyLimit-v.usedBefore)
		if today := hours.NextMidnight(v.began).Sub(v.began); left >= today {
			left = today + s.DailyLimit // a new date brings a new allowance
		}
		consider(DailyLimit, left+v.extra)
	}
	if v.Limit > 0 {
		consider(GuestLimit, v.Limit+v.extra)
	}
	if s.SessionLimit > 0 {
		consider(SessionLimit, s.SessionLimit+v.extra)
	}
	return length, kind
}

// terms works out the visit's terms afresh. The caller holds k.mu.
func (k *Kiosk) terms(v *visit, now time.Duration) session.Terms {
	terms := session.Terms{Idle: v.IdleTimeout, Extra: v.extra, NoPIN: v.IsGuest()}
	var length time.Duration
	if length, k.limit = v.limit(k.data.settings, now-v.start); length != session.Never {
		terms.Limit = max(length, 1) // 0 would mean none
	}
	return terms
}

// revise applies the settings to the running session and to later ones. The caller holds k.mu.
func (k *Kiosk) revise(now time.Duration) {
	var terms session.Terms
	before := k.patron.Status(now)
	if k.visit != nil {
		terms = k.terms(k.visit, now)
	}
	k.patron.Revise(now, k.data.settings.Policy(), terms)
	if after := k.patron.Status(now); k.visit != nil && after.HardEnd < before.HardEnd {
		k.visit.shortenedUntil = now + noticeShownFor
	}
}

// AddTime lengthens the patron's session, though not past closing time.
func (k *Kiosk) AddTime(extra time.Duration) (err error) {
	if extra < time.Second || extra > 24*time.Hour {
		return invalid.Field("time", "that is out of range: add 1s to 24h")
	}
	k.update(func(now time.Duration) {
		switch st := k.patron.Status(now); {
		case st.State == session.Locked:
			err = invalid.Field("time", "nobody is signed in")
		case st.HardEnd == session.Never:
			err = invalid.Field("time", "the session has no limit to add to")
		case k.limit == Closing:
			err = invalid.Field("time", "the session already runs until closing time: change today's opening hours instead")
		default:
			k.visit.extra += extra
			k.record(store.Event{Kind: store.TimeAdded, Length: extra})
			k.patron.SetTerms(now, k.terms(k.visit, now))
		}
	})
	return err
}

// meter charges a visit's time to the dates on which it passes. It is called each
// minute, so that a power cut gives back at most that. The caller holds k.mu.
func (k *Kiosk) meter(v *visit, length time.Duration) {
	if k.data.settings.DailyLimit == 0 || v.IsGuest() {
		return // should a limit be switched on, the whole visit is charged then
	}
	db := k.data.folder.DB
	for length = length.Round(time.Second); v.metered < length; {
		from := v.began.Add(v.metered).Truncate(time.Second)
		part := min(length-v.metered, hours.NextMidnight(from).Sub(from))
		v.metered += part
		day := from.Format(time.DateOnly)
		patron := usagePseudonym(k.data, v.Visitor, day)
		k.journal.add(func() error { return db.AddUsage(patron, day, part) })
	}
}

// usagePseudonym differs from day to day.
func usagePseudonym(d data, v auth.Visitor, day string) string {
	return d.auth.Pseudonym("usage "+day, d.rules.Prefix, v)
}
