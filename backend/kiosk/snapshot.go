package kiosk

import (
	"time"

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
// lower one.
type Snapshot struct {
	Revision uint64         `json:"revision"`
	View     View           `json:"view"`
	Session  *Session       `json:"session"` // the patron's at home, the staff's in the staff area
	Work     *Work          `json:"work"`    // at home
	Held     *Held          `json:"held"`    // while the patron is away; it has a name only in the staff area
	Ended    session.Reason `json:"ended"`   // empty when there is nothing to say
	Limit    LimitKind      `json:"limit"`   // the one that will end the session first, or has ended it
	Terminal Terminal       `json:"terminal"`
	Fault    *Problem       `json:"fault"`
	Demo     *Demo          `json:"demo"`
	// Message is from staff at the hub, for as long as it is to be shown.
	Message string `json:"message"`
	// Expecting is for the login view.
	Expecting Expecting `json:"expecting"`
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
	Name    string     `json:"name"` // empty for staff and guests, and where the library's server gives none
	Guest   bool       `json:"guest"`
	LeftMs  int64      `json:"leftMs"`
	LimitMs int64      `json:"limitMs"` // 0 when there is no limit
	Warning bool       `json:"warning"`
	// NoticeMinutes is 10, 5 or 1 for a few seconds when that much is left before the limit, and otherwise 0.
	// It is also what is left just after staff have brought the limit that near.
	NoticeMinutes int `json:"noticeMinutes"`
	// Evicted is set for a few seconds after a program was ended for taking too much memory.
	Evicted bool `json:"evicted"`
	// ExtendedMs is, for a few seconds, what a hub has just added because nobody is waiting.
	ExtendedMs int64 `json:"extendedMs"`

	Deadline time.Duration `json:"-"` // by the boot clock, for the guard
}

// Demo holds the credentials of throwaway data.
type Demo struct {
	Card          string `json:"card"`
	PIN           string `json:"pin"`
	StaffPassword string `json:"staffPassword"`
}

// Snapshot returns what should be on screen now. It changes nothing: should that be
// ahead of what was last shown, it keeps that one's revision.
func (k *Kiosk) Snapshot() (snapshot Snapshot) {
	k.read(func(s *state) {
		s.shown = s.scene()
		snapshot = s.snapshot()
	})
	return snapshot
}
