package schedule

import (
	"slices"
	"time"

	"carrel/backend/internal/times"
)

func (r *room) endBookings() {
	r.Bookings = slices.DeleteFunc(r.Bookings, func(b Booking) bool {
		p := r.byID[b.Terminal]
		hadItsChance := !b.Stranded && r.awaits(p, b) && b.Kept.After(r.resumed)
		switch over := !r.now.Before(b.End); {
		case b.Class && over:
			r.EndedBookings[b.ID] = Over
		case over && !hadItsChance:
			r.EndedBookings[b.ID] = Unmet
		case !r.now.Before(b.Kept) && hadItsChance:
			r.EndedBookings[b.ID] = Missed
		default:
			return false
		}
		p.release(b)
		return true
	})
}

// awaits reports whether b can count on p, as far as can be told now.
func (r *room) awaits(p *place, b Booking) bool {
	switch {
	case p == nil, p.State == OutOfOrder:
		return false
	case p.State == Offline:
		return b.Start.Sub(r.now) > moveAhead
	case p.State == InUse && !b.Class: // in a class, whoever sits there is staff's guest
		return p.Began.Before(b.Start) && !p.Ends.After(b.Start.Add(slack))
	}
	return true
}

// moveBookings finds another terminal for each booking that cannot count on its own.
func (r *room) moveBookings() {
	for i := range r.Bookings {
		b := &r.Bookings[i]
		from, wasStranded := r.byID[b.Terminal], b.Stranded
		if b.Stranded = false; r.awaits(from, *b) && !wasStranded && b.Kept.After(r.resumed) {
			continue
		}
		if !r.awaits(from, *b) && !r.mayReturn(from) {
			if to := r.bestFor(*b); to != nil {
				from.release(*b)
				to.book(*b)
				b.Terminal = to.ID
			} else {
				b.Stranded = true
			}
		}
		// The wait for its holder starts once there is a terminal to come to.
		b.Kept = times.Latest(b.Kept, times.Earliest(r.now.Add(r.NoShow), b.End))
	}
}

func (r *room) fits(p *place, b Booking) bool {
	from := times.Latest(b.Start, r.now)
	return r.awaits(p, b) && !r.promisedUntil(p).After(from) && !p.freeUntil(b.Start).Before(b.End)
}

// bestFor prefers a terminal that is on, and then the one that b leaves the least gap on, which keeps the others whole.
func (r *room) bestFor(b Booking) (best *place) {
	var bestSince time.Time
	for i := range r.places {
		p := &r.places[i]
		if !r.fits(p, b) {
			continue
		}
		since := r.promisedUntil(p)
		if before := p.after(b.Start); before > 0 {
			since = times.Latest(since, p.spans[before-1].end)
		}
		if best == nil || best.State == Offline && p.State != Offline || (best.State == Offline) == (p.State == Offline) && since.After(bestSince) {
			best, bestSince = p, since
		}
	}
	return best
}

// A Diary finds terminals for new bookings, around those that a group has.
type Diary struct{ room *room }

// NewDiary takes a group as [Decide] has left it.
func NewDiary(g Group) Diary { return Diary{newRoom(g)} }

// IsOpen reports whether the library is open for the whole of a time.
func (d Diary) IsOpen(start, end time.Time) bool {
	open, change := d.room.Hours.At(start.In(d.room.now.Location()))
	return open && (change.IsZero() || !change.Before(end))
}

// Find returns a terminal that b can have: the one that it names, or if it names none, the best.
func (d Diary) Find(b Booking) (terminal string, found bool) {
	p := d.room.byID[b.Terminal]
	if b.Terminal == "" {
		p = d.room.bestFor(b)
	}
	if p == nil || !d.room.fits(p, b) {
		return "", false
	}
	return p.ID, true
}
