package schedule

import (
	"math"
	"slices"
	"testing"
	"time"
)

// A busyDay is what came of one.
type busyDay struct {
	inUse, offered             time.Duration
	waits, errors, naiveErrors []time.Duration
}

// play runs 40 terminals from 9 to 20. People come faster than they can be seated from 11 to 17.
// Half stay under 30 minutes, and a sixth to the limit. One in ten misses their turn, and one booking in five is missed.
func (day *busyDay) play(seed uint64, history []time.Duration) (lengths []time.Duration) {
	const step = 10 * time.Second
	w := newWorld(seed, 40)
	w.lengths = history
	stay := func() time.Duration {
		return time.Duration(float64(30*time.Minute) * math.Exp(0.72*w.chance.NormFloat64()))
	}
	comes := make(map[string]bool)
	for range 30 {
		comes[w.book("", nine.Add(time.Duration(w.chance.IntN(20))*30*time.Minute), time.Hour)] = w.chance.IntN(5) > 0
	}
	type promise struct {
		joined      time.Time
		told, naive time.Duration
	}
	promises, sits := make(map[int]promise), make(map[int]time.Time)
	for ; w.Now.Hour() < 20; w.pass(step) {
		perHour := 45.0
		if hour := w.Now.Hour(); hour >= 11 && hour < 17 {
			perHour = 72
		}
		var joined int
		if w.chance.Float64() < perHour*step.Hours() {
			joined = w.join()
		}
		w.decide()
		if last := len(w.Tickets) - 1; joined > 0 && w.Tickets[last].Terminal == "" {
			promises[joined] = promise{w.Now, Estimate(w.Group, w.lengths[max(0, len(w.lengths)-300):])[last], Estimate(w.Group, nil)[last]}
		}
		for _, t := range slices.Clone(w.Tickets) {
			if t.Terminal == "" {
				continue
			}
			if p, waited := promises[t.Number]; waited && p.told != Unknown && p.naive != Unknown {
				wait := w.Now.Sub(p.joined)
				day.waits, day.errors, day.naiveErrors = append(day.waits, wait), append(day.errors, (p.told-wait).Abs()), append(day.naiveErrors, (p.naive-wait).Abs())
			}
			delete(promises, t.Number)
			if _, called := sits[t.Number]; !called {
				if sits[t.Number] = w.Now.Add(time.Duration(10+w.chance.IntN(120)) * time.Second); w.chance.IntN(10) == 0 {
					sits[t.Number] = never
				}
			}
			if !w.Now.Before(sits[t.Number]) {
				w.seat(t.Terminal, w.Now.Add(w.Session), stay())
			}
		}
		for _, b := range slices.Clone(w.Bookings) {
			if comes[b.ID] && !w.Now.Before(b.Start) && w.terminal(b.Terminal).State == Free {
				w.Bookings = slices.DeleteFunc(w.Bookings, func(other Booking) bool { return other.ID == b.ID })
				w.seat(b.Terminal, b.End, stay())
			}
		}
		for _, t := range w.Terminals {
			if day.offered += step; t.State == InUse {
				day.inUse += step
			}
		}
	}
	return w.lengths
}

func median(all []time.Duration) time.Duration { return slices.Sorted(slices.Values(all))[len(all)/2] }

// Run it with -v for its figures.
func TestBusyDay(t *testing.T) {
	var day busyDay
	var history []time.Duration // the first day has none
	for seed := range uint64(3) {
		history = day.play(seed, history)
	}
	ours, naive := median(day.errors), median(day.naiveErrors)
	t.Logf("terminals in use: %.0f%%; %d people waited, for a median of %v; median error of the estimate: %v, and %v if every session ran to its limit",
		100*day.inUse.Seconds()/day.offered.Seconds(), len(day.waits), median(day.waits), ours.Round(time.Second), naive.Round(time.Second))
	if len(day.waits) < 300 || 2*ours > naive {
		t.Error("the days were not busy, or the estimate is not twice as good")
	}
}
