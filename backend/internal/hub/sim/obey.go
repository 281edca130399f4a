package sim

import (
	"cmp"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/session"
	"carrel/backend/settings"
)

// Status returns the state that the terminal would tell its hub now.
func (t *Terminal) Status() wire.Status {
	t.mu.Lock()
	defer t.mu.Unlock()
	now := time.Since(t.boot)
	seat := t.seat.Status(now)
	s := wire.Status{State: seat.State.String(), Findings: t.findings, Skipped: t.skipped}
	if t.visit == nil {
		s.Unready = t.unready()
		return s
	}
	if s.Visit = new(client.EventOf(t.visit.event(admission.Running, now))); seat.HardEnd != session.Never {
		s.Left, s.Extended, s.Extensible = seat.HardEnd-now, t.visit.extended, t.visit.limit.Extensible()
	}
	return s
}

func (t *Terminal) unready() wire.Unready {
	switch {
	case t.settings.OutOfOrder:
		return wire.OutOfOrder
	case admission.RulesOf(t.settings).CheckOpen(time.Now().In(t.zone)) != nil:
		return wire.Closed
	}
	return ""
}

func (t *Terminal) configure(c wire.Config) {
	zone, _ := time.LoadLocation(c.Zone)
	t.update(func(now time.Duration) {
		t.config, t.zone = c, cmp.Or(zone, time.UTC)
		t.settings, t.skipped = settings.Stored(c.Settings)
		if t.seat.Revise(now, t.settings.Policy(), t.terms(now)); t.settings.OutOfOrder {
			t.endByStaff(now)
		}
	})
}

func (t *Terminal) endByStaff(now time.Duration) {
	t.seat.End(now, t.seat.Status(now).ID, session.Staff)
}

// served is a terminal as its link sees it.
type served struct{ *Terminal }

func (t served) Configure(c wire.Config) { t.configure(c) }

func (t served) Heed(visit string, verdict wire.Verdict) {
	t.update(func(now time.Duration) {
		switch v := t.visit; {
		case v == nil || v.grant.ID != visit:
		case verdict != wire.Elsewhere:
			t.endByStaff(now)
		case v.evicted == 0:
			v.evicted = now - v.start + t.settings.Policy().Warning()
			t.seat.SetTerms(now, t.terms(now))
		}
	})
}

func (t served) Obey(c wire.Command) (err error) {
	if t.options.OnCommand != nil {
		t.options.OnCommand(c)
	}
	t.update(func(now time.Duration) { err = t.obey(now, c) })
	return err
}

func (t *Terminal) obey(now time.Duration, c wire.Command) error {
	var running string
	if t.visit != nil {
		running = t.visit.grant.ID
	}
	if err := client.CheckVisit(c, running); err != nil {
		return err
	}
	switch c.Kind {
	case wire.Message:
	case wire.EndSession:
		t.endByStaff(now)
	case wire.AddTime:
		if t.visit == nil || t.seat.Status(now).HardEnd == session.Never {
			return invalid.Field("time", "nobody is signed in with a time limit")
		}
		t.visit.extra += c.Time
		t.seat.SetTerms(now, t.terms(now))
	case wire.StartGuest:
		guest := client.Guest(cmp.Or(c.Time, t.settings.GuestLimit))
		if guest.ByStaff = true; t.start(now, guest) != nil {
			return invalid.Field("command", "the terminal is in use, closed or out of order")
		}
	case wire.Restart, wire.ShutDown:
		t.endByStaff(now)
		time.AfterFunc(BootTime, func() {
			if t.SwitchOff(); c.Kind == wire.Restart {
				time.AfterFunc(BootTime, t.comeUp)
			}
		})
	case wire.Wake:
		t.room.wake(c.MACs)
	default:
		return invalid.Field("command", "this terminal does not know that command")
	}
	return nil
}
