package session

import (
	"sync/atomic"
	"time"
)

var lastID atomic.Uint64

func newID() ID { return ID(lastID.Add(1)) }

// A Seat holds at most one live session. The zero Seat is locked, and stays so
// until it has a policy.
//
// Every method checks for expiry before anything else, so no call revives a
// session. A call that names an earlier session does nothing to a later one.
// A Seat is not safe for concurrent use: read the clock and call it under one lock.
type Seat struct {
	// OnEnd, if set, is called once for each session, as it ends.
	// It must not call the Seat.
	OnEnd func(Ending)

	policy    Policy
	latest    session
	live      bool
	notice    Reason
	unclaimed bool
	now       time.Duration // the latest time seen
}

// SetPolicy applies p to the running session and to later ones.
func (s *Seat) SetPolicy(now time.Duration, p Policy) {
	s.advance(now)
	s.policy = p
	s.advance(now)
}

// SetTerms replaces the terms of the running session.
func (s *Seat) SetTerms(now time.Duration, terms Terms) {
	s.advance(now)
	s.latest.terms = terms
	s.advance(now)
}

// lateInput is how long input in another program may take to be reported.
const lateInput = 1250 * time.Millisecond

// Revise is SetPolicy and SetTerms for a change of the rules. It leaves the running session
// the warning's time to save its work, unless the old rules would have ended it sooner.
func (s *Seat) Revise(now time.Duration, p Policy, terms Terms) {
	old := s.advance(now)
	s.policy, s.latest.terms = p, terms
	s.latest.hardFloor = min(old.HardEnd, s.now+p.Warn)
	if s.latest.floor = min(old.Deadline, s.now+max(p.Warning(), lateInput)); old.State == Away {
		s.latest.floor = min(old.Deadline, s.now+p.Warn)
	}
	s.advance(now)
}

// Start begins a session, signing out any other. With [Seat.Resume] and
// [Seat.Restore], it is the only way to unlock a seat.
func (s *Seat) Start(now time.Duration, terms Terms) ID {
	s.End(now, s.latest.id, SignedOut)
	s.latest = session{id: newID(), terms: terms, start: s.now, lastInput: s.now}
	s.live, s.notice = true, ""
	return s.latest.id
}

// Advance ends a session whose time is up. Every other method that takes the time does so too.
func (s *Seat) Advance(now time.Duration) { s.advance(now) }

// Status reports the seat's state. It never extends a session.
func (s *Seat) Status(now time.Duration) Status {
	return s.advance(now)
}

// TTL returns the whole seconds left to session id, rounded up, or 0 if it is
// not live. It never extends a session.
func (s *Seat) TTL(now time.Duration, id ID) int {
	st := s.advance(now)
	if !s.holds(id) {
		return 0
	}
	return int((st.Deadline - s.now + time.Second - 1) / time.Second)
}

// Touch records input that happened at the given time. Input counts from when it
// happened, not from when it is reported, and not at all once the session has
// ended: the tap that wakes a machine may be the next visitor's.
func (s *Seat) Touch(now time.Duration, id ID, at time.Duration) {
	if s.advance(now).State.Open() && s.holds(id) {
		s.latest.lastInput = max(s.latest.lastInput, min(at, s.now))
	}
}

// StepAway puts session id behind the lock, if the policy allows. The session
// takes a new identity, so that no late call from its screen can touch it.
func (s *Seat) StepAway(now time.Duration, id ID) {
	if s.advance(now).State.Open() && s.holds(id) && s.policy.Away > 0 {
		s.stepAway(s.now)
	}
}

// Resume brings back a session that is away, under a new identity.
func (s *Seat) Resume(now time.Duration) {
	if s.advance(now).State == Away {
		s.comeBack(s.now)
	}
}

// Hold puts an open session behind the lock because of a fault, whatever the policy.
func (s *Seat) Hold(now time.Duration) {
	if s.advance(now).State.Open() {
		s.stepAway(s.now)
		s.latest.held = true
	}
}

// Restore undoes [Seat.Hold]. Unlike Resume it is not input, so the idle timeout
// counts from lastInput or any later input, and may end the session at once.
func (s *Seat) Restore(now, lastInput time.Duration) {
	if s.advance(now).Held {
		s.comeBack(max(s.latest.lastInput, min(lastInput, s.now)))
		s.advance(now)
	}
}

func (s *Seat) comeBack(lastInput time.Duration) {
	s.latest.id, s.latest.away, s.latest.held, s.latest.lastInput = newID(), false, false, lastInput
	s.latest.floor = 0
}

func (s *Seat) stepAway(at time.Duration) {
	s.latest.id, s.latest.away, s.latest.awaySince = newID(), true, at
	s.latest.floor = 0
}

// End ends session id, if it is live.
func (s *Seat) End(now time.Duration, id ID, why Reason) {
	s.advance(now)
	if s.holds(id) {
		s.end(s.now, why)
	}
}

// SignOut ends session id at its owner's wish. Someone who signs out a moment
// too late is not told that they timed out.
func (s *Seat) SignOut(now time.Duration, id ID) {
	s.End(now, id, SignedOut)
	if id == s.latest.id && s.notice == Idle {
		s.notice = SignedOut
	}
}

// Expire takes the page's word that session id has timed out. The page has
// already said so, and the notice agrees with it unless a limit, staff or the
// machine had ended the session first.
func (s *Seat) Expire(now time.Duration, id ID) {
	s.End(now, id, Idle)
	if id == s.latest.id && (s.notice == "" || s.notice == SignedOut) {
		s.notice = Idle
	}
}

// Notice returns what the login view should say about the last session, if anything.
func (s *Seat) Notice() Reason { return s.notice }

// Unclaimed reports whether the last session ended because nobody came back for it in time.
func (s *Seat) Unclaimed() bool { return s.unclaimed }

// SetNotice gives the notice for a session that ended before this seat existed.
func (s *Seat) SetNotice(why Reason) { s.notice = why }

// ClearNotice withdraws the notice.
func (s *Seat) ClearNotice() { s.notice = "" }

func (s *Seat) holds(id ID) bool { return s.live && id == s.latest.id }

// advance moves the seat to now, never backwards, and ends a session whose time is up.
func (s *Seat) advance(now time.Duration) Status {
	s.now = max(s.now, now)
	if !s.live {
		return Status{}
	}
	st := s.latest.statusAt(s.now, s.policy)
	switch {
	case s.now < st.Deadline:
		return st
	case st.Deadline == st.HardEnd:
		s.end(st.Deadline, Limit)
	case st.Held:
		s.end(st.Deadline, Fault)
	case st.State != Away && s.policy.AwayWhenIdle && s.policy.Away > 0 && !s.latest.terms.NoPIN:
		s.stepAway(st.Deadline)
		return s.advance(now)
	default:
		s.end(st.Deadline, Idle)
	}
	s.unclaimed = st.State == Away && st.Deadline != st.HardEnd
	return Status{}
}

// end is the one place where a session ends.
func (s *Seat) end(at time.Duration, why Reason) {
	s.live, s.notice, s.unclaimed = false, why, false
	if s.OnEnd != nil {
		s.OnEnd(Ending{ID: s.latest.id, Reason: why, Length: at - s.latest.start})
	}
}
