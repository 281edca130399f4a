package kiosk

import (
	"errors"
	"time"

	"carrel/backend/auth"
	"carrel/backend/session"
	"carrel/backend/store"
)

// StepAway locks the screen but keeps session id's programs, for up to away_limit.
// A guest gives the PIN that will bring them back; for others it is ignored.
func (k *Kiosk) StepAway(id session.ID, guestPIN string) (Snapshot, error) {
	var refused error
	snapshot, err := k.during(id, func(v *visit, now time.Duration) {
		if v.IsGuest() {
			if refused = k.data.auth.SetPIN(&v.Visitor, guestPIN); refused != nil {
				return
			}
		}
		k.patron.StepAway(now, id)
	})
	return snapshot, errors.Join(err, refused)
}

// Resume gives the screen back to the patron who is away. Wrong PINs make
// it wait, but never for so long that the session ends meanwhile.
func (k *Kiosk) Resume(pin string) (Snapshot, error) {
	var v *visit
	var visitor auth.Visitor
	var left time.Duration
	k.update(func(now time.Duration) {
		left = k.patron.Status(now).Deadline - now
		if v = k.visit; v != nil {
			visitor = v.Visitor
		}
	})
	if v == nil {
		return k.Snapshot(), ErrNotAllowed
	}
	return k.admit(store.SignInRefused, []View{Away},
		func(d data) error { return d.auth.ResumeWithin(visitor, pin, left) },
		func(now time.Duration) error {
			if k.visit != v {
				return ErrNotAllowed
			}
			k.patron.Resume(now)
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
	return d.onHeld(func(k *Kiosk, now time.Duration, _ session.ID) {
		k.staff.SignOut(now, d.id)
		k.patron.Resume(now)
	})
}

// EndHeld ends the session of the patron who stepped away.
func (d *Desk) EndHeld() error {
	return d.onHeld(func(k *Kiosk, now time.Duration, id session.ID) {
		k.patron.End(now, id, session.Staff)
	})
}

func (d *Desk) onHeld(act func(*Kiosk, time.Duration, session.ID)) error {
	k, err := d.kiosk, ErrNotAllowed
	k.update(func(now time.Duration) {
		if st := k.patron.Status(now); st.State == session.Away && k.staff.TTL(now, d.id) > 0 {
			act(k, now, st.ID)
			err = nil
		}
	})
	return err
}
