// Package allowance says how long a visit may last, and what it is charged.
// Start with [Rules]. Nothing here does I/O or reads a clock, and dates are
// those of the zone of the times that are passed in.
package allowance

import (
	"cmp"
	"errors"
	"time"

	"carrel/backend/hours"
	"carrel/backend/session"
)

// Why the library's rules refuse a visit.
var (
	ErrClosed     = errors.New("the library is closed, or the terminal is out of order")
	ErrNoTimeLeft = errors.New("the day's time is used up")
)

// LimitKind names the limit that ends a session first.
type LimitKind string

// The limits on a session's length.
const (
	SessionLimit LimitKind = "session"
	DailyLimit   LimitKind = "daily"
	GuestLimit   LimitKind = "guest"
	Closing      LimitKind = "closing"
	Elsewhere    LimitKind = "elsewhere" // a hub has seated the card at another terminal
	Booked       LimitKind = "booked"    // somebody else's booking begins
)

// Extensible reports whether a hub's extension would move a limit of this kind.
func (k LimitKind) Extensible() bool { return k == SessionLimit || k == GuestLimit }

// Rules are what the library allows everyone. A limit of 0 does not apply.
type Rules struct {
	Hours   hours.Schedule
	Session time.Duration
	Daily   time.Duration
}

// A Visit is what the rules need to know of one stay.
type Visit struct {
	Began      time.Time
	Guest      bool          // who has no daily limit, as nothing tells one from the next
	Own        time.Duration // a guest's time; 0 for no limit of the visitor's own
	UsedBefore time.Duration // on the date on which it began
	Extra      time.Duration // added by staff
	Extended   time.Duration // because nobody was waiting, which adds nothing to the day's time
	Booking    time.Duration // to the end of the visitor's own, in place of the session's limit
	Free       time.Duration // to the start of somebody else's; 0 if there is none
	CutOff     time.Duration // at which it ends because its card has sat down elsewhere, or 0
}

// CheckOpen returns [ErrClosed] unless a visit may begin at t.
func (r Rules) CheckOpen(t time.Time) error {
	if open, _ := r.Hours.At(t); !open {
		return ErrClosed
	}
	return nil
}

// Counts reports whether the daily limit applies to v.
func (r Rules) Counts(v Visit) bool { return r.Daily > 0 && !v.Guest }

// CheckTimeLeft returns [ErrNoTimeLeft] if the day's time was used up before v.
func (r Rules) CheckTimeLeft(v Visit) error {
	if r.Counts(v) && v.UsedBefore >= r.Daily {
		return ErrNoTimeLeft
	}
	return nil
}

// Limit returns how long v may last, counted from its start, and which rule says so.
// Without any, that is [session.Never]. It works from the date and time at which v
// began, so setting the clock during a session changes nothing.
func (r Rules) Limit(v Visit, elapsed time.Duration) (length time.Duration, kind LimitKind) {
	length = session.Never
	consider := func(k LimitKind, l time.Duration) {
		if l < length {
			length, kind = l, k
		}
	}
	if open, change := r.Hours.At(v.Began.Add(elapsed)); !open {
		consider(Closing, elapsed)
	} else if !change.IsZero() {
		consider(Closing, change.Sub(v.Began))
	}
	if r.Counts(v) {
		left := max(0, r.Daily-v.UsedBefore)
		if today := hours.NextMidnight(v.Began).Sub(v.Began); left >= today {
			left = today + r.Daily // a new date brings a new allowance
		}
		consider(DailyLimit, left+v.Extra)
	}
	if v.Free > 0 {
		consider(Booked, v.Free)
	}
	if v.Own > 0 {
		consider(GuestLimit, v.Own+v.Extra+v.Extended)
	}
	if own := cmp.Or(v.Booking, r.Session); own > 0 {
		consider(SessionLimit, own+v.Extra+v.Extended)
	}
	return length, kind
}

// Terms returns the limit in the form that a seat takes, and which rule it comes from.
func (r Rules) Terms(v Visit, elapsed time.Duration) (session.Terms, LimitKind) {
	terms := session.Terms{Extra: v.Extra + v.Extended + max(0, v.Booking-r.Session)}
	length, kind := r.Limit(v, elapsed)
	if v.CutOff > 0 && v.CutOff < length {
		length, kind = v.CutOff, Elsewhere
	}
	if length != session.Never {
		terms.Limit = max(length, 1) // 0 would mean none
	}
	return terms, kind
}
