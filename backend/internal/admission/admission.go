// Package admission is how a terminal learns who may sit down, and for how
// long. Start with [Admissions]; [Local] answers from the terminal's own folder.
package admission

import (
	"context"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/allowance"
	"carrel/backend/session"
	"carrel/backend/settings"
)

// Admissions decides who may sit down, and for how long. No lock waits for it.
// It is safe for concurrent use.
type Admissions interface {
	// Admit checks credentials, and uses up a pass. Report either [Declined] or [Started] next.
	Admit(context.Context, Credentials) (Grant, error)
	// Revoked reports whether the visitor has been shut out since. Where it cannot tell, they have not.
	Revoked(Grant) bool
	// Report records what became of a grant. It is safe to repeat.
	Report(context.Context, SeatEvent) error
}

// Credentials are what someone shows at the login view.
type Credentials struct {
	Card, PIN string
	Guest     bool // shows nothing
}

// A Grant lets one visitor start one visit.
type Grant struct {
	ID string
	auth.Visitor
	UsedBefore time.Duration // of the day's time
	Booking    time.Duration // to the end of the visitor's booking, if they have come for one
	ByStaff    bool          // who may seat someone during a class
	Sealed     string        // says who the visitor is to the hub that admitted them, if one did
	Issuer     string        // the terminal's identity at the hub under which it was given; empty if it stood alone
}

// Visit returns the grant as the rules of allowances see it.
func (g Grant) Visit(began time.Time) allowance.Visit {
	return allowance.Visit{Began: began, Guest: g.IsGuest(), Own: g.Limit, UsedBefore: g.UsedBefore, Booking: g.Booking}
}

// Stage is how far a grant has got.
type Stage string

// The stages of a grant.
const (
	Declined Stage = "declined" // no visit came of it, so it costs nothing
	Started  Stage = "started"
	Running  Stage = "running"
	Ended    Stage = "ended"
)

// A SeatEvent is all that is known of a grant's use so far.
type SeatEvent struct {
	Grant  Grant
	Stage  Stage
	Began  time.Time
	Length time.Duration
	Reason session.Reason // for which it ended
}

// RulesOf returns the part of s that limits visits.
func RulesOf(s settings.Settings) allowance.Rules {
	return allowance.Rules{Hours: s.Hours, Session: s.SessionLimit, Daily: s.DailyLimit}
}
