package schedule

import (
	"slices"
	"time"

	"carrel/backend/internal/times"
)

// endTurns passes on the turns that have run out, and takes back those whose terminal is no longer to be had.
func (r *room) endTurns() {
	kept := r.Tickets[:0]
	for _, t := range r.Tickets {
		if outcome := r.review(&t); outcome != "" {
			r.EndedTickets[t.Number] = outcome
		} else {
			kept = append(kept, t)
		}
	}
	r.Tickets = kept
}

// review returns how t has ended, if it has.
func (r *room) review(t *Ticket) (outcome Outcome) {
	p := r.byID[t.Terminal]
	switch {
	case !r.open || !r.Queue:
		outcome = Unmet
	case t.Terminal == "":
		return ""
	case (r.mayReturn(p) || p != nil && p.State == Free && !t.Until.After(r.resumed)) && r.gapAt(p) > Shortest:
		t.Until = r.holdUntil(p)
		p.held = t.Until
		return ""
	case p == nil || p.State != Free && p.State != Preparing: // it keeps its place
	case r.now.Before(t.Until):
		return ""
	case p.State == Preparing, !t.Until.After(r.resumed): // likewise
	case t.Short:
		t.WantsFull = true
	default:
		outcome = Missed
	}
	if p != nil {
		p.held = time.Time{}
	}
	t.Terminal, t.Until, t.Short = "", time.Time{}, false
	return outcome
}

// gapAt returns how long a session that began now at p could last, but for its own limits.
func (r *room) gapAt(p *place) time.Duration {
	return times.Earliest(p.freeUntil(r.now), r.closes).Sub(r.now)
}

func (r *room) holdUntil(p *place) time.Time { return r.now.Add(min(r.Hold, r.gapAt(p)-Shortest)) }

// isShort reports whether a booking would cut short a session that began at p at a given time. Closing does so everywhere.
func (r *room) isShort(p *place, at time.Time) bool {
	full := r.Session
	if full == 0 {
		full = unlimitedNotice
	}
	return p.freeUntil(at).Before(times.Earliest(at.Add(full), r.closes))
}

// giveTurns gives the earliest tickets the terminals that are free for longest.
func (r *room) giveTurns() {
	var free []*place
	for i := range r.places {
		if p := &r.places[i]; p.State == Free && p.held.IsZero() && r.gapAt(p) >= shortestTurn {
			free = append(free, p)
		}
	}
	slices.SortStableFunc(free, func(a, b *place) int { return b.freeUntil(r.now).Compare(a.freeUntil(r.now)) })
	for i := 0; i < len(r.Tickets) && len(free) > 0; i++ {
		t, p := &r.Tickets[i], free[0]
		if short := r.isShort(p, r.now); t.Terminal == "" && (!short || !t.WantsFull) {
			t.Terminal, t.Until, t.Short = p.ID, r.holdUntil(p), short
			p.held, free = t.Until, free[1:]
		}
	}
}

// extend lengthens the sessions that are near their end, while nobody waits and no booking is near.
func (r *room) extend() {
	if r.ExtendBy == 0 || !r.open || slices.ContainsFunc(r.Tickets, func(t Ticket) bool { return t.Terminal == "" }) ||
		slices.ContainsFunc(r.Bookings, func(b Booking) bool { return b.Stranded && b.Start.Sub(r.now) < extendAhead+r.ExtendBy }) {
		return
	}
	for i := range r.places {
		p := &r.places[i]
		if p.State != InUse || !p.Extensible || !p.Ends.After(r.now) {
			continue
		}
		ahead := extendAhead
		if p.Extended { // or short extensions would pile up at once
			ahead = min(ahead, max(r.ExtendBy, leastExtendAhead))
		}
		if p.Ends.Sub(r.now) <= ahead && p.Ends.Before(r.closes) && !p.freeUntil(r.now).Before(p.Ends.Add(r.ExtendBy)) {
			r.Extend = append(r.Extend, p.ID)
		}
	}
}
