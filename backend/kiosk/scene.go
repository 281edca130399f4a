package kiosk

import (
	"errors"
	"reflect"
	"time"

	"carrel/backend/folder"
	"carrel/backend/session"
	"carrel/backend/settings"
)

// A scene is a snapshot without the passing of time, so that two can be compared.
type scene struct {
	view      View
	status    session.Status
	held      session.Status
	name      string
	message   string
	guest     bool
	limit     LimitKind
	notice    int
	work      Work
	ended     session.Reason
	terminal  Terminal
	fault     Problem
	look      *settings.Display
	devices   Devices
	expecting Expecting

	noPIN, evicted, unclaimed bool
	workUntil, gained         time.Duration
}

// redraw brings what is shown up to date, and reports whether that changed it.
func (s *state) redraw() bool {
	next := s.scene()
	if reflect.DeepEqual(next, s.shown) {
		return false
	}
	s.shown, s.revision = next, s.revision+1
	return true
}

func (s *state) scene() scene {
	seat, status := s.onScreen()
	next := scene{view: Login, status: status, limit: s.limit, terminal: terminalOf(&s.data, s.offline), message: s.messageDue()}
	patron := s.patron.Status(s.now)
	if patron.State == session.Away {
		next.held, next.noPIN = patron, !s.visit.HasPIN()
	}
	if s.visit != nil {
		if next.look = s.visit.look; s.visit.mayHaveWork() {
			next.workUntil = patron.Deadline
		}
	}
	if s.devices != nil {
		next.devices = s.devices()
	}
	if !patron.State.Open() {
		next.devices.Sticks = nil // a label may be somebody's name
	}
	switch {
	case seat == &s.staff:
		if next.view = Staff; s.visit != nil {
			next.name = s.visit.Name
		}
	case status.State == session.Away:
		next.view = Away
	case status.State.Open():
		next.view, next.name, next.work = Home, s.visit.Name, s.work()
		next.guest, next.notice, next.evicted = s.visit.IsGuest(), s.visit.limitNotice(s.now, status.HardEnd-s.now), s.now < s.visit.evictedUntil
		if s.now < s.visit.gainedUntil {
			next.gained = s.visit.gained
		}
	case errors.Is(s.data.Err, folder.ErrNotSetUp):
		next.view = Setup
	default:
		next.expecting, _ = s.expecting()
		if next.ended, next.unclaimed = s.lastEnding(); s.data.Err != nil {
			next.view, next.fault = Fault, ProblemOf(s.data.Err)
			next.fault.Detail = s.data.Err.Error()
		}
	}
	return next
}

// snapshot returns what was last shown, with the time that is left by now.
func (s *state) snapshot() Snapshot { return s.shown.snapshot(s.now, s.revision, s.demo) }

func (s scene) snapshot(now time.Duration, revision uint64, demo *Demo) Snapshot {
	snap := Snapshot{Revision: revision, View: s.view, Ended: s.ended, Limit: s.limit, Terminal: s.terminal, Message: s.message, Demo: demo}
	snap.Unclaimed, snap.WorkUntil, snap.Look, snap.Devices = s.unclaimed, s.workUntil, s.look, &s.devices
	if snap.Expecting = s.expecting; s.view == Fault {
		snap.Fault = &s.fault
	}
	if s.held.State == session.Away {
		snap.Held = &Held{
			Name:    s.name,
			LeftMs:  roundUp(s.held.Deadline-now, time.Millisecond),
			LimitMs: untilLimit(s.held, now),
			Fault:   s.held.Held,
			NoPIN:   s.noPIN,
		}
	}
	if s.status.State.Open() {
		snap.Session = &Session{
			ID:            s.status.ID,
			LimitMs:       untilLimit(s.status, now),
			NoticeMinutes: s.notice,
			Evicted:       s.evicted,
			ExtendedMs:    s.gained.Milliseconds(),
			LeftMs:        roundUp(s.status.Deadline-now, time.Millisecond),
			Warning:       s.status.State == session.Warning,
			Deadline:      s.status.Deadline,
		}
		if s.view == Home {
			snap.Session.Name, snap.Session.Guest, snap.Work = s.name, s.guest, &s.work
		}
	}
	return snap
}

func roundUp(d, unit time.Duration) int64 { return int64((d + unit - 1) / unit) }

func untilLimit(st session.Status, now time.Duration) int64 {
	if st.HardEnd == session.Never {
		return 0
	}
	return roundUp(st.HardEnd-now, time.Millisecond)
}
