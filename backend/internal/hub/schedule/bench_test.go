package schedule

import (
	"testing"
	"time"
)

// crowded has two people waiting and two bookings for each terminal. A tenth of the terminals
// have just fallen free, and one has just gone out of order.
func crowded(terminals int) *world {
	w := newWorld(0, terminals)
	for i, t := range w.Terminals {
		w.book(t.ID, w.Now.Add(2*time.Hour+time.Duration(i%8)*30*time.Minute), time.Hour)
		w.book(t.ID, w.Now.Add(26*time.Hour+time.Duration(i%8)*30*time.Minute), time.Hour)
		if i%10 != 0 {
			w.seat(t.ID, w.Now.Add(time.Duration(1+w.chance.IntN(60))*time.Minute), time.Hour)
		}
	}
	for range 2 * terminals {
		w.join()
	}
	for range 300 {
		w.lengths = append(w.lengths, time.Duration(1+w.chance.IntN(60))*time.Minute)
	}
	w.Terminals[1].State = OutOfOrder
	return w
}

// The two sizes run by turns. A decision's ratio has a target; an estimate is made only for those who look.
func BenchmarkTenTimesTheRoom(b *testing.B) {
	var decide, estimate [2]time.Duration
	worlds := [2]*world{crowded(40), crowded(400)}
	for b.Loop() {
		for i, w := range worlds {
			began, g := time.Now(), w.Group
			plan := Decide(g)
			decide[i] += time.Since(began)
			began, g.Tickets, g.Bookings = time.Now(), plan.Tickets, plan.Bookings
			Estimate(g, w.lengths)
			estimate[i] += time.Since(began)
		}
	}
	ratio := decide[1].Seconds() / decide[0].Seconds()
	b.ReportMetric(decide[0].Seconds()*1e6/float64(b.N), "µs/decision-of-40")
	b.ReportMetric(ratio, "x-decision")
	b.ReportMetric(estimate[1].Seconds()/estimate[0].Seconds(), "x-estimate")
	if ratio > 15 {
		b.Errorf("a decision takes %.1f times as long, and the target is 15", ratio)
	}
}
