package kiosk

import (
	"time"

	"carrel/backend/doctor"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/journal"
	"carrel/backend/internal/terminal"
	"carrel/backend/session"
)

// staffPolicy times the staff area, whatever patrons are allowed.
var staffPolicy = session.Policy{Idle: 2 * time.Minute, Warn: 30 * time.Second}

// state is all that the kiosk's mutex guards. None of its methods waits for the
// disk, the keyring or a hash, so nothing can delay a lock.
type state struct {
	journal *journal.Journal
	devices func() Devices // may be nil
	demo    *Demo

	now         time.Duration // what both seats have been advanced to
	data        terminal.Data
	offersFiles bool // there is a file manager, and a program that could make files
	patron      session.Seat
	staff       session.Seat
	visit       *visit        // set for as long as the patron's seat is taken
	tidy        chan struct{} // closed once nothing of the last visit is left
	limit       LimitKind     // of the present visit, or the last
	termsUntil  time.Duration // when an acceptance of the terms of use lapses
	locks       int           // counts locks and faults, each of which voids a sign-in that is being checked
	input       desktopInput
	endedUntil  time.Duration // when the login view stops saying why the last session ended
	shutUntil   time.Duration // nobody is let in before then, as the kiosk or the machine is going down
	offline     bool          // the hub is out of reach
	message     message
	findings    []doctor.Finding // for the hub; never changed in place
	shown       scene
	revision    uint64
}

func (s *state) init(config Config, j *journal.Journal) {
	*s = state{journal: j, devices: config.Devices, demo: config.Demo, data: terminal.Unread(), tidy: make(chan struct{})}
	s.staff.SetPolicy(config.Now(), staffPolicy)
	s.staff.OnEnd = j.StaffEnded
	s.patron.OnEnd = func(e session.Ending) {
		j.WaitFor(config.AwaitCover)
		s.report(admission.Ended, e.Length, e.Reason)
		s.visit.over <- e.Reason
		s.vacate(e)
	}
}

func (s *state) vacate(session.Ending) {
	s.visit, s.message, s.endedUntil = nil, message{}, s.now+endingShownFor
}

// advance ends whatever is due by now. It reports whether it has held a session
// instead, about which the desktop must be asked at once.
func (s *state) advance(now time.Duration) (unwatched bool) {
	deadline, unwatched := s.advanceSeats(now)
	if unwatched && s.visit != nil {
		s.visit.comeback = comeback{inputBy: deadline}
	}
	return unwatched
}

func (s *state) advanceSeats(now time.Duration) (deadline time.Duration, unwatched bool) {
	s.now = now
	if deadline, unwatched = s.passedUnwatched(); unwatched {
		s.patron.Hold(deadline - 1)
	}
	s.patron.Advance(now)
	s.staff.Advance(now)
	return deadline, unwatched
}

// preview returns a copy that is advanced to now, and in which an ending has no
// effect outside it. The copy shares the visit, which is only to be read.
func (s *state) preview(now time.Duration) *state {
	p := *s
	p.patron.OnEnd, p.staff.OnEnd = p.vacate, nil
	p.advanceSeats(now)
	return &p
}

// onScreen returns the seat whose session is on screen. With nobody signed in,
// that is the patron's, and its status is locked.
func (s *state) onScreen() (*session.Seat, session.Status) {
	if staff := s.staff.Status(s.now); staff.State != session.Locked {
		return &s.staff, staff
	}
	return &s.patron, s.patron.Status(s.now)
}

// end ends whatever session seat has.
func (s *state) end(seat *session.Seat, why session.Reason) {
	seat.End(s.now, seat.Status(s.now).ID, why)
}

// report tells the admissions how the visit stands.
func (s *state) report(stage admission.Stage, length time.Duration, why session.Reason) {
	s.journal.Report(s.data.Admissions, admission.SeatEvent{Grant: s.visit.Grant, Stage: stage, Began: s.visit.began, Length: length, Reason: why})
}
