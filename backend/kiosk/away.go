package kiosk

import (
	"time"

	"carrel/backend/auth"
	"carrel/backend/session"
	"carrel/backend/store"
)

// StepAway locks the screen but keeps session id's programs, for up to away_limit.
func (k *Kiosk) StepAway(id session.ID) Snapshot {
	return k.update(func(now time.Duration) { k.patron.StepAway(now, id) })
}

// Resume gives the screen back to the patron who stepped away. Their PIN is
// checked and throttled as at sign-in.
func (k *Kiosk) Resume(pin string) (Snapshot, error) {
	var v *visit
	k.locked(func(time.Duration) { v = k.visit })
	if v == nil {
		return k.Snapshot(), ErrNotAllowed
	}
	return k.admit(store.SignInRefused, []View{Away},
		func(a *auth.Authenticator) error { return a.Resume(v.patron, pin) },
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
	Name   string `json:"name"`
	LeftMs int64  `json:"leftMs"`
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
		k.patron.ClearNotice()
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
