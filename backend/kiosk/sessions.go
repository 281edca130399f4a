package kiosk

import (
	"errors"
	"slices"
	"time"

	"carrel/backend/auth"
	"carrel/backend/session"
	"carrel/backend/store"
)

// ErrNotAllowed refuses a call that the present view does not offer, or whose session has ended.
var ErrNotAllowed = errors.New("not allowed now")

// SignIn starts a patron's session from the login view, once the last one has been cleared away.
func (k *Kiosk) SignIn(card, pin string) (Snapshot, error) {
	var patron store.Patron
	return k.admit(store.SignInRefused, []View{Login},
		func(a *auth.Authenticator) (err error) {
			if patron, err = a.SignIn(card, pin); err != nil {
				return err
			}
			return k.awaitTidy()
		},
		func(now time.Duration) error {
			select {
			case <-k.tidy:
			default:
				return ErrNotTidy // a whole visit came and went meanwhile
			}
			k.begin(patron)
			k.patron.Start(now, session.Terms{Idle: patron.IdleTimeout})
			k.record(store.SessionStarted, "", 0)
			return nil
		})
}

// StaffSignIn opens the staff area, from the login view or over a patron who has stepped away.
func (k *Kiosk) StaffSignIn(password string) (Snapshot, error) {
	return k.admit(store.StaffRefused, []View{Login, Away},
		func(a *auth.Authenticator) error { return a.CheckStaff(password) },
		func(now time.Duration) error {
			k.staff.Start(now, session.Terms{})
			k.patron.ClearNotice()
			k.record(store.StaffStarted, "", 0)
			return nil
		})
}

// admit is the only way past the lock. It runs the slow check without k.mu, and
// then start, only if the kiosk was not locked or taken meanwhile.
func (k *Kiosk) admit(refusal store.Kind, from []View, check func(*auth.Authenticator) error, start func(now time.Duration) error) (Snapshot, error) {
	var authenticator *auth.Authenticator
	var locks int
	before := k.update(func(time.Duration) { authenticator, locks = k.data.auth, k.locks })
	if !slices.Contains(from, before.View) {
		return before, ErrNotAllowed
	}
	err := check(authenticator)
	after := k.update(func(now time.Duration) {
		switch {
		case err != nil:
			k.record(refusal, ProblemOf(err).Code, 0)
		case !slices.Contains(from, k.scene(now).view) || k.locks != locks:
			err = ErrNotAllowed
		default:
			err = start(now)
		}
	})
	return after, err
}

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
