package schedule

import (
	"cmp"
	"container/heap"
	"math/rand/v2"
	"slices"
	"time"
)

const (
	// Unknown is the wait of someone whose turn is not expected before closing, or at all.
	Unknown time.Duration = -1

	// runs is how many futures an estimate is the median of.
	runs = 31
	// pickUp is the time from one session's end to the next one's start.
	pickUp = time.Minute
	// fewestLengths is how many past sessions it takes to expect anything but the limit.
	fewestLengths = 10
)

// Estimate returns how long each of g's tickets is likely to wait for its turn, and last, how long a
// newcomer would. It plays the queue forward many times, drawing each session's length from the past
// ones in lengths that were at least as long. g is as [Decide] has left it.
func Estimate(g Group, lengths []time.Duration) []time.Duration {
	f := future{room: newRoom(g), chance: rand.New(rand.NewPCG(1, 2))} // so the same state gives the same answer
	if len(lengths) >= fewestLengths {
		f.lengths = slices.Sorted(slices.Values(lengths))
	}
	tickets := append(slices.Clone(g.Tickets), Ticket{})
	outcomes := make([][runs]time.Duration, len(tickets))
	for run := range runs {
		f.begin()
		for i, t := range tickets {
			if t.Terminal == "" {
				outcomes[i][run] = f.nextTurn()
			}
		}
	}
	waits := make([]time.Duration, len(tickets))
	for i := range outcomes {
		slices.Sort(outcomes[i][:])
		if waits[i] = outcomes[i][runs/2]; !f.open || waits[i] >= f.closes.Sub(f.now)-shortestTurn {
			waits[i] = Unknown
		}
	}
	return waits
}

// A future is one way in which a room's sessions might end.
type future struct {
	*room
	chance  *rand.Rand
	lengths []time.Duration // in order
	free    vacancies
}

func (f *future) begin() {
	f.free = f.free[:0]
	for i := range f.places {
		switch p := &f.places[i]; {
		case p.State == InUse:
			var limit time.Duration
			if !p.Ends.IsZero() {
				limit = p.Ends.Sub(p.Began)
			}
			sofar := f.now.Sub(p.Began)
			f.free = append(f.free, vacancy{max(0, f.draw(sofar, limit)-sofar), p})
		case !p.held.IsZero():
			f.free = append(f.free, vacancy{f.endOfTurn(p, 0), p})
		case p.State == Free || p.State == Preparing:
			f.free = append(f.free, vacancy{0, p})
		}
	}
	heap.Init(&f.free)
}

// draw returns the length of a session that has lasted so far, and whose limit may be 0 for none.
func (f *future) draw(sofar, limit time.Duration) time.Duration {
	first, _ := slices.BinarySearch(f.lengths, sofar)
	if first == len(f.lengths) {
		return cmp.Or(limit, sofar+unlimitedNotice)
	}
	length := f.lengths[first+f.chance.IntN(len(f.lengths)-first)]
	return min(length, cmp.Or(limit, length))
}

// endOfTurn returns when p is free again, if its turn comes after the given wait.
func (f *future) endOfTurn(p *place, wait time.Duration) time.Duration {
	return min(wait+pickUp+f.draw(0, f.Session), max(wait, p.freeUntil(f.now.Add(wait)).Sub(f.now)))
}

// nextTurn returns the wait for the first terminal to fall free, and seats someone there.
func (f *future) nextTurn() time.Duration {
	for len(f.free) > 0 {
		first := &f.free[0]
		wait, at := first.after, f.now.Add(first.after)
		booked := first.place.freeUntil(at).Sub(at) < shortestTurn
		if booked {
			first.after = first.place.spans[first.place.after(at)].end.Sub(f.now)
		} else {
			first.after = f.endOfTurn(first.place, wait)
		}
		if heap.Fix(&f.free, 0); !booked {
			return wait
		}
	}
	return never.Sub(f.now)
}

type vacancy struct {
	after time.Duration
	place *place
}

// vacancies is a heap of a fixed size, with the earliest first.
type vacancies []vacancy

func (v vacancies) Len() int           { return len(v) }
func (v vacancies) Less(i, j int) bool { return v[i].after < v[j].after }
func (v vacancies) Swap(i, j int)      { v[i], v[j] = v[j], v[i] }
func (vacancies) Push(any)             { panic("its size is fixed") }
func (vacancies) Pop() any             { panic("its size is fixed") }
