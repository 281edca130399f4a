package schedule

import (
	"slices"
	"sort"
	"time"

	"carrel/backend/internal/times"
)

// A room is a group while a decision is made about it.
type room struct {
	Rules
	Plan
	now     time.Time
	resumed time.Time
	open    bool
	closes  time.Time // never, if it does not

	places []place
	byID   map[string]*place
}

// A place is a terminal with what it is promised to.
type place struct {
	Terminal
	spans []span    // of its bookings, in order
	held  time.Time // for a turn until then; zero if it is not
}

type span struct{ start, end time.Time }

func newRoom(g Group) *room {
	r := &room{Rules: g.Rules, now: g.Now, resumed: g.Resumed, places: make([]place, len(g.Terminals)), byID: make(map[string]*place, len(g.Terminals))}
	r.Plan = Plan{Tickets: slices.Clone(g.Tickets), Bookings: slices.Clone(g.Bookings), EndedTickets: map[int]Outcome{}, EndedBookings: map[string]Outcome{}}
	if r.open, r.closes = g.Hours.At(g.Now); r.closes.IsZero() {
		r.closes = never
	}
	for i, t := range g.Terminals {
		r.places[i].Terminal, r.byID[t.ID] = t, &r.places[i]
	}
	for _, b := range g.Bookings {
		r.byID[b.Terminal].book(b)
	}
	for _, t := range g.Tickets {
		if p := r.byID[t.Terminal]; p != nil {
			p.held = t.Until
		}
	}
	return r
}

// after returns the index of the first span that ends after t.
func (p *place) after(t time.Time) int {
	return sort.Search(len(p.spans), func(i int) bool { return p.spans[i].end.After(t) })
}

// book and release take nil for a terminal that has left the group.
func (p *place) book(b Booking) {
	if p != nil {
		p.spans = slices.Insert(p.spans, p.after(b.Start), span{b.Start, b.End})
	}
}

func (p *place) release(b Booking) {
	if p != nil {
		i := p.after(b.Start)
		p.spans = slices.Delete(p.spans, i, i+1)
	}
}

// freeUntil returns the start of the first booking that ends after t, which may have begun.
func (p *place) freeUntil(t time.Time) time.Time {
	if i := p.after(t); i < len(p.spans) {
		return p.spans[i].start
	}
	return never
}

// promisedUntil returns the end of the session that runs at p, or that a turn may begin there.
func (r *room) promisedUntil(p *place) time.Time {
	switch {
	case p.State == InUse && !p.Ends.IsZero():
		return p.Ends.Add(-slack)
	case p.State == InUse, !p.held.IsZero() && r.Session == 0:
		return times.Earliest(r.now.Add(unlimitedNotice), p.freeUntil(r.now))
	case !p.held.IsZero():
		return times.Earliest(p.held.Add(r.Session), p.freeUntil(r.now))
	}
	return time.Time{}
}

// mayReturn reports whether p's absence is likely to be the hub's own doing.
func (r *room) mayReturn(p *place) bool {
	return p != nil && p.State == Offline && r.now.Sub(r.resumed) < dialTime
}
