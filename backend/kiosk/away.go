package kiosk

import (
	"errors"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/terminal"
	"carrel/backend/session"
)

// StepAway locks the screen but keeps session id's programs, for up to away_limit.
// A guest gives the PIN that will bring them back; for others it is ignored.
func (k *Kiosk) StepAway(id session.ID, guestPIN string) (Snapshot, error) {
	var refused error
	snapshot, err := k.during(id, func(s *state, v *visit) {
		if v.IsGuest() {
			if refused = s.data.Auth.SetPIN(&v.Visitor, guestPIN); refused != nil {
				return
			}
		}
		s.patron.StepAway(s.now, id)
	})
	return snapshot, errors.Join(err, refused)
}

// Resume gives the screen back to the patron who is away. Wrong PINs make
// it wait, but never for so long that the session ends meanwhile.
func (k *Kiosk) Resume(pin string) (Snapshot, error) {
	var v *visit
	var visitor auth.Visitor
	var left time.Duration
	k.read(func(s *state) {
		left = s.patron.Status(s.now).Deadline - s.now
		if v = s.visit; v != nil {
			visitor = v.Visitor
		}
	})
	if v == nil {
		return k.update(func(*state) {}), ErrNotAllowed
	}
	return k.unlock([]View{Away}, k.journal.PatronRefused,
		func(d terminal.Data) error { return d.Auth.ResumeWithin(visitor, pin, left) },
		func(s *state) error {
			if s.visit != v {
				return ErrNotAllowed
			}
			s.patron.Resume(s.now)
			return nil
		})
}

// Held describes a session that is waiting behind the staff area.
type Held struct {
	Name    string `json:"name"`
	LeftMs  int64  `json:"leftMs"`
	LimitMs int64  `json:"limitMs"` // 0 when there is no limit
	Fault   bool   `json:"fault"`   // it is held because of one, not by the patron's choice
	NoPIN   bool   `json:"noPin"`   // only staff can resume it
}

// ResumeHeld leaves the staff area for the session of the patron who stepped away.
func (d *Desk) ResumeHeld() error {
	return d.onHeld(func(s *state) {
		s.staff.SignOut(s.now, d.id)
		s.patron.Resume(s.now)
	})
}

// EndHeld ends the session of the patron who stepped away.
func (d *Desk) EndHeld() error { return d.onHeld(func(s *state) { s.end(&s.patron, session.Staff) }) }

// AddTime lengthens the session of the patron who stepped away.
func (d *Desk) AddTime(extra time.Duration) error { return d.kiosk.AddTime(extra) }

func (d *Desk) onHeld(act func(*state)) error {
	err := ErrNotAllowed
	d.kiosk.update(func(s *state) {
		if s.patron.Status(s.now).State == session.Away && s.isStaff(d.id) {
			act(s)
			err = nil
		}
	})
	return err
}
