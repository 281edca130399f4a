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

// Activity records input in session id that happened the given time
// ago. It counts even if the desktop saw none, as with a screen reader's.
func (k *Kiosk) Activity(id session.ID, ago time.Duration) Snapshot {
	return k.touch(id, k.config.Now()-ago)
}

// Movement is Activity for what the desktop sees too. A web view makes up moves and
// scrolls, and a busy one hears of keys late. It counts no later than the desktop's last input.
func (k *Kiosk) Movement(id session.ID, ago time.Duration) Snapshot {
	var idle func() (time.Duration, error)
	var asked time.Duration
	if k.locked(func(now time.Duration) { idle, asked = k.input.idle, now }); idle != nil {
		if quiet, err := idle(); err == nil {
			ago = max(ago, quiet)
		}
	}
	return k.touch(id, asked-ago)
}

func (k *Kiosk) touch(id session.ID, at time.Duration) Snapshot {
	return k.update(func(now time.Duration) {
		seat, _ := k.occupied(now)
		seat.Touch(now, id, at)
	})
}

// Expire takes session id off the screen because the page has locked by itself.
// If no deadline has passed, that is a fault: see [Kiosk.Hold].
func (k *Kiosk) Expire(id session.ID) Snapshot {
	return k.update(func(now time.Duration) {
		if _, st := k.occupied(now); st.ID == id && st.State.Open() {
			k.hold(now)
		}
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
