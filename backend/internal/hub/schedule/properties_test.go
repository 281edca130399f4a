package schedule

import (
	"fmt"
	"reflect"
	"slices"
	"testing"
	"time"

	"carrel/backend/internal/times"
)

// stir has people and machines do anything that they can.
func (w *world) stir() {
	minutes := func(most int) time.Duration { return time.Duration(1+w.chance.IntN(most)) * time.Minute }
	t := &w.Terminals[w.chance.IntN(len(w.Terminals))]
	switch w.chance.IntN(12) {
	case 0, 1, 2:
		w.join()
	case 3:
		w.book([]string{"", t.ID}[w.chance.IntN(2)], w.Now.Add(minutes(150)), minutes(90))
	case 4:
		*t = Terminal{ID: t.ID, State: []State{Offline, OutOfOrder, Preparing, Free, Free, Free}[w.chance.IntN(6)]}
	case 5, 6, 7:
		if i := slices.IndexFunc(w.Tickets, func(turn Ticket) bool { return turn.Terminal == t.ID }); i >= 0 && t.State == Free {
			w.seat(t.ID, w.Now.Add(w.Session), minutes(90))
		}
	case 8:
		if i := slices.IndexFunc(w.Bookings, func(b Booking) bool { return b.Terminal == t.ID }); i >= 0 && t.State == Free && !w.Bookings[i].Start.After(w.Now) {
			end := w.Bookings[i].End
			w.Bookings = slices.Delete(w.Bookings, i, i+1)
			w.seat(t.ID, end, minutes(90))
		}
	case 9:
		if len(w.Tickets) > 0 {
			i := w.chance.IntN(len(w.Tickets))
			w.Tickets = slices.Delete(w.Tickets, i, i+1)
		}
	default:
		if w.pass(time.Duration(w.chance.IntN(400)) * time.Second); w.chance.IntN(20) == 0 {
			w.Resumed = w.Now
		}
	}
}

// mayUse says, without the scheduler's help, whether a ticket could be offered a terminal now.
func (w *world) mayUse(ticket Ticket, id string) bool {
	open, closes := w.Hours.At(w.Now)
	booked := w.nextBooking(id)
	isWhole := !booked.Before(w.Now.Add(w.Session)) || !booked.Before(closes)
	return open && w.terminal(id).State == Free && times.Earliest(booked, closes).Sub(w.Now) >= 5*time.Minute && (isWhole || !ticket.WantsFull)
}

func (w *world) check(before Group, plan Plan) error {
	for i, a := range w.Bookings {
		for _, b := range w.Bookings[:i] {
			if a.Terminal == b.Terminal && a.Start.Before(b.End) && b.Start.Before(a.End) {
				return fmt.Errorf("double booking: %+v and %+v", a, b)
			}
		}
		if t := w.terminal(a.Terminal); !a.Stranded && (t.State == OutOfOrder || t.State == InUse && t.Ends.After(a.Start.Add(slack))) {
			return fmt.Errorf("nobody is told that %+v cannot have %+v", a, t)
		}
	}
	if len(w.Tickets)+len(plan.EndedTickets) != len(before.Tickets) || len(w.Bookings)+len(plan.EndedBookings) != len(before.Bookings) {
		return fmt.Errorf("something was lost: %+v", plan)
	}
	held := make(map[string]bool)
	for i, t := range w.Tickets {
		if t.Terminal == "" {
			continue
		}
		if held[t.Terminal] || !t.Until.After(w.Now) || t.Until.After(w.Now.Add(w.Hold)) || t.Until.After(w.nextBooking(t.Terminal)) {
			return fmt.Errorf("%+v is held twice, too long or into a booking", t)
		}
		held[t.Terminal] = true
		if slices.ContainsFunc(before.Tickets, func(was Ticket) bool { return was.Number == t.Number && was.Terminal == t.Terminal }) {
			continue
		}
		if !w.mayUse(t, t.Terminal) {
			return fmt.Errorf("%+v was offered %+v", t, w.terminal(t.Terminal))
		}
		if j := slices.IndexFunc(w.Tickets[:i], func(e Ticket) bool { return e.Terminal == "" && w.mayUse(e, t.Terminal) }); j >= 0 {
			return fmt.Errorf("a turn out of order: %+v before %+v", t, w.Tickets[j])
		}
	}
	for _, t := range w.Tickets {
		for _, terminal := range w.Terminals {
			if t.Terminal == "" && !held[terminal.ID] && w.mayUse(t, terminal.ID) {
				return fmt.Errorf("%s is idle while %+v waits", terminal.ID, t)
			}
		}
		if t.Terminal == "" && len(plan.Extend) > 0 {
			return fmt.Errorf("%v is extended while %+v waits", plan.Extend, t)
		}
	}
	if again := Decide(w.Group); len(plan.Extend) == 0 && (!reflect.DeepEqual(again.Tickets, w.Tickets) || !reflect.DeepEqual(again.Bookings, w.Bookings)) {
		return fmt.Errorf("deciding again gives %+v after %+v", again, plan)
	}
	return nil
}

func TestProperties(t *testing.T) {
	seen := make(map[string]int)
	for seed := range uint64(60) {
		w := newWorld(seed, 1+int(seed%7))
		w.ExtendBy, w.Hours = time.Duration(seed%3)*10*time.Minute, openFrom(9, 13)
		for step := range 600 {
			w.stir()
			before := w.Group
			before.Tickets, before.Bookings = slices.Clone(w.Tickets), slices.Clone(w.Bookings)
			plan := w.decide()
			if err := w.check(before, plan); err != nil {
				t.Fatalf("seed %d, step %d, at %v: %v", seed, step, w.Now, err)
			}
			seen["extended"] += len(plan.Extend)
			for _, outcome := range plan.EndedTickets {
				seen["ticket "+string(outcome)]++
			}
			for _, outcome := range plan.EndedBookings {
				seen["booking "+string(outcome)]++
			}
			if slices.ContainsFunc(w.Tickets, func(t Ticket) bool { return t.WantsFull }) {
				seen["short turn unused"]++
			}
		}
	}
	for _, what := range []string{"extended", "ticket missed", "ticket unmet", "booking missed", "booking unmet", "short turn unused"} {
		if seen[what] == 0 {
			t.Errorf("no run had this: %s", what)
		}
	}
}
