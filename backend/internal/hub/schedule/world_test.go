package schedule

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"carrel/backend/hours"
	"carrel/backend/internal/times"
)

var nine = time.Date(2027, 3, 1, 9, 0, 0, 0, time.UTC)

func openFrom(opens, closes int) (s hours.Schedule) {
	for day := range s.Week {
		s.Week[day] = hours.Day{{Opens: opens * 60, Closes: closes * 60}}
	}
	return s
}

// A world is a group, and the people who use it as a hub and its terminals would let them.
type world struct {
	Group
	chance   *rand.Rand
	numbered int
	leaves   map[string]time.Time // by terminal: when its patron would sign out
	lengths  []time.Duration
}

func newWorld(seed uint64, terminals int) *world {
	w := &world{chance: rand.New(rand.NewPCG(seed, 0)), leaves: make(map[string]time.Time)}
	w.Now, w.Rules = nine, Rules{Hours: openFrom(9, 20), Session: time.Hour, Queue: true, Hold: 5 * time.Minute, NoShow: 10 * time.Minute}
	for i := range terminals {
		w.Terminals = append(w.Terminals, Terminal{ID: fmt.Sprint("PC ", i+1), State: Free})
	}
	return w
}

func (w *world) terminal(id string) *Terminal {
	return &w.Terminals[slices.IndexFunc(w.Terminals, func(t Terminal) bool { return t.ID == id })]
}

func (w *world) decide() Plan {
	plan := Decide(w.Group)
	w.Tickets, w.Bookings = plan.Tickets, plan.Bookings
	for _, id := range plan.Extend {
		t := w.terminal(id)
		_, closes := w.Hours.At(w.Now)
		t.Ends, t.Extended = times.Earliest(t.Ends.Add(w.ExtendBy), closes), true
	}
	return plan
}

func (w *world) join() int {
	w.numbered++
	w.Tickets = append(w.Tickets, Ticket{Number: w.numbered})
	return w.numbered
}

// book takes "" for any terminal, and returns "" if it is refused.
func (w *world) book(terminal string, start time.Time, length time.Duration) string {
	w.numbered++
	b := Booking{ID: fmt.Sprint("B", w.numbered), Terminal: terminal, Start: start, End: start.Add(length), Kept: start.Add(min(w.NoShow, length))}
	diary := NewDiary(w.Group)
	if b.Terminal, _ = diary.Find(b); b.Terminal == "" || !diary.IsOpen(b.Start, b.End) {
		return ""
	}
	w.Bookings = append(w.Bookings, b)
	slices.SortStableFunc(w.Bookings, func(a, b Booking) int { return a.Start.Compare(b.Start) })
	return b.ID
}

// nextBooking returns the start of a terminal's, or never.
func (w *world) nextBooking(terminal string) time.Time {
	if i := slices.IndexFunc(w.Bookings, func(b Booking) bool { return b.Terminal == terminal }); i >= 0 {
		return w.Bookings[i].Start
	}
	return never
}

// seat starts a session that may last until limit, and whose patron would stay for stay.
func (w *world) seat(id string, limit time.Time, stay time.Duration) {
	_, closes := w.Hours.At(w.Now)
	w.Tickets = slices.DeleteFunc(w.Tickets, func(t Ticket) bool { return t.Terminal == id })
	ends := times.Earliest(limit, times.Earliest(closes, w.nextBooking(id)))
	*w.terminal(id), w.leaves[id] = Terminal{ID: id, State: InUse, Began: w.Now, Ends: ends, Extensible: true}, w.Now.Add(stay)
}

// pass moves the clock, and frees the terminals whose sessions are over.
func (w *world) pass(d time.Duration) {
	w.Now = w.Now.Add(d)
	for i, t := range w.Terminals {
		if end := times.Earliest(t.Ends, w.leaves[t.ID]); t.State == InUse && !w.Now.Before(end) {
			w.Terminals[i], w.lengths = Terminal{ID: t.ID, State: Free}, append(w.lengths, end.Sub(t.Began))
		}
	}
}
