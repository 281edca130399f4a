package kiosk

import (
	"time"

	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/session"
)

func refuse(format string, args ...any) error { return invalid.Field("command", format, args...) }

func (h hubSide) Obey(c wire.Command) error {
	// The link has checked the visit, but one may have begun or ended since.
	meant := func(s *state) error {
		if s.visit == nil {
			return client.CheckVisit(c, "")
		}
		return client.CheckVisit(c, s.visit.ID)
	}
	switch c.Kind {
	case wire.Message:
		return h.updateIf(meant, func(s *state) error { return s.post(c.Text) })
	case wire.AddTime:
		return h.updateIf(meant, func(s *state) error { return s.addTime(c.Time) })
	case wire.EndSession:
		return h.updateIf(meant, func(s *state) error {
			s.locks++
			s.end(&s.patron, session.Staff)
			s.end(&s.staff, session.Staff)
			return nil
		})
	case wire.StartGuest:
		return h.startGuest(c.Time, func(s *state) error {
			if s.staff.Status(s.now).State != session.Locked {
				return refuse("the staff area is open at the terminal: sign out there first")
			}
			return nil
		})
	case wire.Restart, wire.ShutDown:
		return h.goDown(c.Kind == wire.Restart, meant)
	case wire.Wake:
		if h.config.Wake == nil {
			return refuse("the neighbour that was asked cannot send a wake-up")
		}
		if err := h.config.Wake(c.MACs); err != nil {
			return refuse("the wake-up was not sent: %v", err)
		}
		return nil
	}
	return refuse("the terminal's release of Carrel has no command %s: upgrade it", invalid.Quote(string(c.Kind)))
}

// updateIf is update for a change that check may forbid, and that may itself be refused.
func (k *Kiosk) updateIf(check, change func(*state) error) (err error) {
	k.update(func(s *state) {
		if err = check(s); err == nil {
			err = change(s)
		}
	})
	return err
}

// StartGuest leaves the staff area for a guest's session, on a terminal that has
// joined a hub. It needs no answer from the hub. With 0 it lasts for guests.limit.
func (d *Desk) StartGuest(limit time.Duration) error {
	return d.kiosk.startGuest(limit, func(s *state) error {
		if !s.isStaff(d.id) {
			return ErrNotAllowed
		}
		return nil
	})
}

// startGuest seats a guest at staff's word, once the last visit has been cleared away.
func (k *Kiosk) startGuest(limit time.Duration, allowed func(*state) error) error {
	if limit != 0 && (limit < time.Second || limit > 24*time.Hour) {
		return invalid.Field("minutes", "that is out of range: give up to 24 hours")
	}
	check := func(s *state) error {
		switch {
		case s.data.Link == nil:
			return ErrNotAllowed
		case s.visit != nil:
			return refuse("somebody is signed in: end that session first")
		case s.data.Err != nil:
			return refuse("the terminal has a fault: %v", s.data.Err)
		case s.data.Settings.OutOfOrder:
			return refuse("the terminal is out of order: put it back in service first")
		case s.checkOpen() != nil:
			return refuse("the library is closed: change today's opening hours first")
		}
		return allowed(s)
	}
	var tidy <-chan struct{}
	if err := k.updateIf(check, func(s *state) error { tidy = s.tidy; return nil }); err != nil {
		return err
	}
	notTidy := awaitTidy(tidy)
	return k.updateIf(check, func(s *state) error {
		if notTidy != nil || s.tidy != tidy {
			return refuse("%v: try again in a moment", ErrNotTidy)
		}
		s.staff.SignOut(s.now, s.staff.Status(s.now).ID)
		guest := s.data.Guest(limit)
		guest.ByStaff = true
		k.begin(s, guest)
		return nil
	})
}
