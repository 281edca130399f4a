package kiosk

import (
	"context"
	"slices"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/terminal"
	"carrel/backend/session"
)

const (
	// lastWordPatience is how long a kiosk that is stopping tries to tell its hub of the last session.
	lastWordPatience = time.Second
	// A session whose card has sat down elsewhere gets warn_before to save its work, within these bounds.
	shortestGrace, longestGrace = 10 * time.Second, 2 * time.Minute
)

// openLink makes the link of a terminal that has joined a hub.
func (k *Kiosk) openLink(dir string) (*client.Link, error) {
	o := terminal.Options(dir, k.config.Release)
	o.Uptime, o.Dial, o.OnChange = k.config.Now, k.config.dial, k.noteLink
	return client.Open(o, hubSide{k})
}

// runLink replaces the link that is running, if any, with next, which may be nil. The caller holds k.loading.
// It does not wait for the old one, which may itself be waiting to reload.
func (k *Kiosk) runLink(next *client.Link) {
	if k.hangUp != nil {
		k.hangUp()
	}
	if next != nil && k.life.Err() == nil {
		var ctx context.Context
		ctx, k.hangUp = context.WithCancel(k.life)
		k.tasks.Go(func() { next.Run(ctx) })
		k.tasks.Go(func() { k.watchHealth(ctx) })
	}
}

// noteLink shows that the hub has come into reach or gone out of it, or whom it has said to expect.
func (k *Kiosk) noteLink() {
	k.update(func(s *state) {
		s.offline = s.data.Link != nil && s.data.Link.Offline()
		s.heedOutlook()
		s.tellHub()
	})
}

// tellHub prompts the link to look at the status again. It never blocks.
func (s *state) tellHub() {
	if s.data.Link != nil {
		s.data.Link.Changed()
	}
}

// flushToHub gives the hub a moment to hear of all that has happened. What it misses waits in the outbox.
func (k *Kiosk) flushToHub() {
	if link := k.data().Link; link != nil {
		k.journal.Flush()
		ctx, cancel := context.WithTimeout(k.life, lastWordPatience)
		defer cancel()
		_ = link.Flush(ctx)
	}
}

// Standing returns how the terminal stands with its hub.
func (k *Kiosk) Standing() doctor.Standing {
	if d := k.data(); d.Link != nil {
		return d.Hub.Standing(d.Link.State())
	}
	return doctor.Standing{}
}

// hubSide is the kiosk as its link sees it. These methods are not the kiosk's own, which the window can call.
type hubSide struct{ *Kiosk }

func (h hubSide) Configure(wire.Config) { h.Reload() }

func (h hubSide) Status() (status wire.Status) {
	h.read(func(s *state) {
		st := s.patron.Status(s.now)
		status = wire.Status{State: st.State.String(), Findings: s.findings}
		if s.data.Link == nil {
			return // it has just left
		}
		status.Skipped = slices.Clone(s.data.Hub.Skipped)
		v := s.visit
		if v == nil {
			status.Unready = s.unready()
			return
		}
		running := admission.SeatEvent{Grant: v.Grant, Stage: admission.Running, Began: v.began, Length: s.now - v.start}
		if status.Visit = new(client.EventOf(s.data.ForHub(running))); st.HardEnd != session.Never {
			status.Left, status.Extended, status.Extensible = st.HardEnd-s.now, v.extended, allowance.LimitKind(s.limit).Extensible()
		}
	})
	return status
}

// unready says why nobody could sign in at a terminal that has no visit.
func (s *state) unready() wire.Unready {
	switch {
	case s.data.Err != nil:
		return wire.Faulty
	case s.staff.Status(s.now).State != session.Locked:
		return wire.StaffArea
	case s.data.Settings.OutOfOrder:
		return wire.OutOfOrder
	case s.checkOpen() != nil:
		return wire.Closed
	}
	select {
	case <-s.tidy:
		return ""
	default:
		return wire.Wiping
	}
}

func (h hubSide) Heed(visit string, verdict wire.Verdict) {
	h.update(func(s *state) {
		switch v := s.visit; {
		case v == nil || v.ID != visit:
		case verdict == wire.ShutOut:
			s.end(&s.patron, session.Staff)
		case verdict == wire.Elsewhere && v.cutOff == 0:
			v.cutOff = s.now - v.start + min(max(s.data.Settings.WarnBefore, shortestGrace), longestGrace)
			var limits session.Terms
			limits, s.limit = s.limits()
			if s.patron.SetTerms(s.now, limits); s.limit == Elsewhere {
				v.shortenedUntil = v.start + v.cutOff
			}
		}
	})
}
