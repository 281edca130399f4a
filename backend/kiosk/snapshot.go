package kiosk

import (
	"errors"
	"time"

	"carrel/backend/folder"
	"carrel/backend/session"
	"carrel/backend/settings"
)

// View names what is on screen.
type View string

// The views.
const (
	Setup View = "setup"
	Login View = "login"
	Home  View = "home"
	Away  View = "away"
	Staff View = "staff"
	Fault View = "fault"
)

// A Snapshot is all that the page needs to draw. A higher revision replaces a
// lower one. frontend/src/bridge/types.ts describes the same shapes.
type Snapshot struct {
	Revision uint64         `json:"revision"`
	View     View           `json:"view"`
	Session  *Session       `json:"session"`
	Work     *Work          `json:"work"` // at home
	Held     *Held          `json:"held"` // while the patron is away; it has a name only in the staff area
	Ended    session.Reason `json:"ended"`
	Limit    LimitKind      `json:"limit"` // the one that will end the session first, or has ended it
	Terminal Terminal       `json:"terminal"`
	Fault    *Problem       `json:"fault"`
	Demo     *Demo          `json:"demo"`
	// Unclaimed means that the session which has ended was away, and nobody came back in time.
	Unclaimed bool `json:"unclaimed"`
	// Look is what the patron whose session is open or away has chosen, if anything.
	Look    *settings.Display `json:"look"`
	Devices *Devices          `json:"devices"`

	// WorkUntil is the patron's deadline by the boot clock, or 0 if they have nothing to lose.
	WorkUntil time.Duration `json:"-"`
}

// Session is the live session: a patron's, or the staff's.
type Session struct {
	ID      session.ID `json:"id"`
	Name    string     `json:"name"`
	Guest   bool       `json:"guest"`
	LeftMs  int64      `json:"leftMs"`
	LimitMs int64      `json:"limitMs"` // 0 when there is no limit
	Warning bool       `json:"warning"`
	// NoticeMinutes is 10, 5 or 1 for a few seconds when that much is left before the limit, and otherwise 0.
	// It is also what is left just after staff have brought the limit that near.
	NoticeMinutes int `json:"noticeMinutes"`
	// Evicted is set for a few seconds after a program was ended for taking too much memory.
	Evicted bool `json:"evicted"`

	Deadline time.Duration `json:"-"` // by the boot clock, for the guard
}

// Demo holds the credentials of throwaway data.
type Demo struct {
	Card          string `json:"card"`
	PIN           string `json:"pin"`
	StaffPassword string `json:"staffPassword"`
}

// A scene is a snapshot without the passing of time, so that two can be compared.
type scene struct {
	view     View
	status   session.Status
	held     session.Status
	name     string
	guest    bool
	limit    LimitKind
	notice   int
	work     Work
	ended    session.Reason
	terminal Terminal
	fault    Problem
	look     *settings.Display
	devices  Devices

	noPIN, evicted, unclaimed bool
	workUntil                 time.Duration
}

// Snapshot returns what should be on screen now.
func (k *Kiosk) Snapshot() Snapshot { return k.update(func(time.Duration) {}) }

func (k *Kiosk) scene(now time.Duration) scene {
	seat, status := k.occupied(now)
	s := scene{view: Login, status: status, limit: k.limit, terminal: terminalOf(k.data.settings)}
	patron := k.patron.Status(now)
	if patron.State == session.Away {
		s.held, s.noPIN = patron, !k.visit.HasPIN()
	}
	if k.visit != nil {
		if s.look = k.visit.look; k.visit.mayHaveWork() {
			s.workUntil = patron.Deadline
		}
	}
	if k.config.Devices != nil {
		s.devices = k.config.Devices()
	}
	if !patron.State.Open() {
		s.devices.Sticks = nil // a label may be somebody's name
	}
	switch {
	case seat == &k.staff:
		if s.view = Staff; k.visit != nil {
			s.name = k.visit.Name
		}
	case status.State == session.Away:
		s.view = Away
	case status.State.Open():
		s.view, s.name, s.work = Home, k.visit.Name, k.visit.work(k.data)
		s.guest, s.notice, s.evicted = k.visit.IsGuest(), k.visit.limitNotice(now, status.HardEnd-now), now < k.visit.evictedUntil
	case errors.Is(k.data.err, folder.ErrNotSetUp):
		s.view = Setup
	default:
		if s.ended, s.unclaimed = k.endingAt(now); k.data.err != nil {
			s.view, s.fault = Fault, ProblemOf(k.data.err)
			s.fault.Detail = k.data.err.Error()
		}
	}
	return s
}

func (k *Kiosk) snapshot(now time.Duration) Snapshot {
	s := k.shown
	snap := Snapshot{Revision: k.revision, View: s.view, Ended: s.ended, Limit: s.limit, Terminal: s.terminal, Demo: k.config.Demo}
	snap.Unclaimed, snap.WorkUntil, snap.Look, snap.Devices = s.unclaimed, s.workUntil, s.look, &s.devices
	if s.view == Fault {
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
