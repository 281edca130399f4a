// Package session holds the rules for when a session is live. Start with [Seat].
//
// Nothing here does I/O or reads a clock: every time is an argument, measured
// from boot and including time spent suspended.
package session

import (
	"math"
	"time"
)

// ID tells one sign-in from every other in this process. Zero names no session.
type ID uint64

// Never is the deadline of a limit that does not apply.
const Never = time.Duration(math.MaxInt64)

// State is what a session allows at one moment.
type State int

// The states of a seat.
const (
	Locked  State = iota // so that an unset State grants nothing
	Active               // signed in
	Warning              // signed in, and about to end unless there is input
	Away                 // signed in, but behind the lock until resumed
)

// Open reports whether the session may be on screen.
func (s State) Open() bool { return s == Active || s == Warning }

func (s State) String() string {
	return [...]string{"locked", "active", "warning", "away"}[s]
}

// Reason says why a session ended. The values are stored and sent to the page.
type Reason string

// The reasons for which a session ends.
const (
	Idle      Reason = "idle"
	Limit     Reason = "limit"
	SignedOut Reason = "signed_out"
	Staff     Reason = "staff"
	Sleep     Reason = "sleep"
	Fault     Reason = "fault"
)

// defaultHold is how long a session is held after a fault where nobody may step away.
const defaultHold = 10 * time.Minute

// Policy is what a terminal allows every session.
type Policy struct {
	Idle  time.Duration // time without input that ends a session
	Warn  time.Duration // notice before that; 0 for none
	Limit time.Duration // longest session; 0 for no limit

	Away         time.Duration // how long a session is kept for someone who stepped away; 0 forbids that
	AwayWhenIdle bool          // idleness leads there first
}

// Warning returns the notice really given, which is at most half the idle timeout.
func (p Policy) Warning() time.Duration {
	return min(p.Warn, p.Idle/2)
}

// Terms is what applies to one session, on top of the [Policy].
type Terms struct {
	Idle  time.Duration // overrides the policy's idle timeout; 0 keeps it
	Limit time.Duration // a further limit on the session's length; 0 for none
	Extra time.Duration // added to the policy's limit
	NoPIN bool          // nobody could resume this session, so idleness never leads to Away
}

// Status describes a seat at one moment. The zero Status is a locked seat.
type Status struct {
	ID       ID
	State    State
	Deadline time.Duration // when the session ends if there is no more input
	HardEnd  time.Duration // when it ends whatever the input, or Never
	WarnAt   time.Duration // when the warning starts, or Never
	Held     bool          // it is away because of a fault, not by choice
}

// Ending records the end of one session.
type Ending struct {
	ID     ID
	Reason Reason
	Length time.Duration
}

// session is one sign-in. Its deadlines are derived, never stored, so that a
// changed policy applies at once.
type session struct {
	id        ID
	terms     Terms
	start     time.Duration
	lastInput time.Duration
	away      bool
	held      bool // away because of a fault
	awaySince time.Duration
	// After a change of the rules, neither idleness nor a limit ends it before these.
	floor, hardFloor time.Duration
}

func (s *session) statusAt(now time.Duration, p Policy) Status {
	if s.terms.Idle > 0 {
		p.Idle = s.terms.Idle
	}
	if p.Limit > 0 {
		p.Limit += s.terms.Extra
	}
	idleEnd := max(s.lastInput+p.Idle, s.floor)
	st := Status{ID: s.id, State: Active, HardEnd: max(min(s.after(p.Limit), s.after(s.terms.Limit)), s.hardFloor), WarnAt: Never}
	if s.away {
		if s.held && p.Away == 0 {
			p.Away = defaultHold
		}
		st.State, st.Deadline, st.Held = Away, min(max(s.awaySince+p.Away, s.floor), st.HardEnd), s.held
		return st
	}
	st.Deadline = min(idleEnd, st.HardEnd)
	// The warning asks for input, so it is only given where input would help.
	if idleEnd < st.HardEnd && p.Warning() > 0 {
		st.WarnAt = idleEnd - p.Warning()
	}
	if now >= st.WarnAt {
		st.State = Warning
	}
	return st
}

func (s *session) after(limit time.Duration) time.Duration {
	if limit <= 0 {
		return Never
	}
	return s.start + limit
}
