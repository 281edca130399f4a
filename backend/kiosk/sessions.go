package kiosk

import (
	"errors"
	"time"

	"carrel/backend/session"
)

// ErrNotAllowed refuses a call that the present view does not offer, or whose session has ended.
var ErrNotAllowed = errors.New("not allowed now")

// TTL returns the whole seconds left to session id, rounded up, or 0 if it has
// ended. It never extends the session.
func (k *Kiosk) TTL(id session.ID) int {
	var ttl int
	k.update(func(now time.Duration) { ttl = max(k.patron.TTL(now, id), k.staff.TTL(now, id)) })
	return ttl
}

// Activity records input in session id that happened the given time ago.
func (k *Kiosk) Activity(id session.ID, ago time.Duration) Snapshot {
	return k.update(func(now time.Duration) {
		seat, _ := k.occupied(now)
		seat.Touch(now, id, now-ago)
	})
}

// Expire ends session id because the page has locked by itself.
func (k *Kiosk) Expire(id session.ID) Snapshot {
	return k.update(func(now time.Duration) {
		seat, _ := k.occupied(now)
		seat.Expire(now, id)
	})
}

// SignOut ends session id, a patron's or the staff's.
func (k *Kiosk) SignOut(id session.ID) Snapshot {
	return k.update(func(now time.Duration) {
		seat, _ := k.occupied(now)
		seat.SignOut(now, id)
	})
}

// Lock ends whatever session there is, and any sign-in that is being checked.
func (k *Kiosk) Lock(why session.Reason) {
	k.update(func(now time.Duration) { k.endAll(now, why) })
}

func (k *Kiosk) endAll(now time.Duration, why session.Reason) {
	k.locks++
	k.patron.End(now, k.patron.Status(now).ID, why)
	k.staff.End(now, k.staff.Status(now).ID, why)
}

// Status returns the state and TTL of the patron's session. To a patron, the staff area is locked.
func (k *Kiosk) Status() (state session.State, ttl int) {
	k.update(func(now time.Duration) {
		st := k.patron.Status(now)
		state, ttl = st.State, k.patron.TTL(now, st.ID)
	})
	return state, ttl
}
