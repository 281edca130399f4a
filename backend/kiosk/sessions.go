package kiosk

import (
	"time"

	"carrel/backend/session"
)

// TTL returns the whole seconds left to session id, rounded up, or 0 if it has
// ended. It changes nothing.
func (k *Kiosk) TTL(id session.ID) (ttl int) {
	k.read(func(s *state) { ttl = max(s.patron.TTL(s.now, id), s.staff.TTL(s.now, id)) })
	return ttl
}

// Status returns the state and TTL of the patron's session, and changes nothing.
// To a patron, the staff area is locked.
func (k *Kiosk) Status() (patron session.State, ttl int) {
	k.read(func(s *state) {
		st := s.patron.Status(s.now)
		patron, ttl = st.State, s.patron.TTL(s.now, st.ID)
	})
	return patron, ttl
}

// Activity records input in session id that happened the given time
// ago. It counts even if the desktop saw none, as with a screen reader's.
func (k *Kiosk) Activity(id session.ID, ago time.Duration) Snapshot {
	at := k.config.Now() - ago
	return k.update(func(s *state) { s.touch(id, at) })
}

// Movement is Activity for what the desktop sees too. A web view makes up moves and
// scrolls, and a busy one hears of keys late. It counts no later than the desktop's last input.
func (k *Kiosk) Movement(id session.ID, ago time.Duration) Snapshot {
	var idle func() (time.Duration, error)
	var asked time.Duration
	if k.read(func(s *state) { idle, asked = s.input.idle, s.now }); idle != nil {
		if quiet, err := idle(); err == nil {
			ago = max(ago, quiet)
		}
	}
	return k.update(func(s *state) { s.touch(id, asked-ago) })
}

func (s *state) touch(id session.ID, at time.Duration) {
	seat, _ := s.onScreen()
	seat.Touch(s.now, id, at)
}

// Expire takes session id off the screen because the page has locked by itself.
// If no deadline has passed, that is a fault: see [Kiosk.Hold].
func (k *Kiosk) Expire(id session.ID) Snapshot {
	return k.update(func(s *state) {
		if _, st := s.onScreen(); st.ID == id && st.State.Open() {
			k.hold(s)
		}
	})
}

// SignOut ends session id, a patron's or the staff's.
func (k *Kiosk) SignOut(id session.ID) Snapshot {
	return k.update(func(s *state) {
		seat, _ := s.onScreen()
		seat.SignOut(s.now, id)
	})
}

// Lock ends whatever session there is, and any sign-in that is being checked.
func (k *Kiosk) Lock(why session.Reason) {
	k.update(func(s *state) {
		s.locks++
		s.end(&s.patron, why)
		s.end(&s.staff, why)
	})
}

// during runs change if id is the live session of a patron who is at the terminal.
func (k *Kiosk) during(id session.ID, change func(*state, *visit)) (Snapshot, error) {
	err := ErrNotAllowed
	snapshot := k.update(func(s *state) {
		if s.isAtTerminal(id) {
			change(s, s.visit)
			err = nil
		}
	})
	return snapshot, err
}

// readDuring is during for a look that changes nothing.
func (k *Kiosk) readDuring(id session.ID, look func(*state, *visit)) error {
	err := ErrNotAllowed
	k.read(func(s *state) {
		if s.isAtTerminal(id) {
			look(s, s.visit)
			err = nil
		}
	})
	return err
}

func (s *state) isAtTerminal(id session.ID) bool {
	st := s.patron.Status(s.now)
	return st.ID == id && st.State.Open()
}
