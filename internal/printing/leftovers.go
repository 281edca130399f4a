package printing

import (
	"errors"
	"time"
)

// stopPatience is a little more than CUPS gives a cancelled job's backend before it kills it.
const stopPatience = 35 * time.Second

// A moment is read from both clocks. Deadlines go by boot; only wall means anything after a restart.
type moment struct {
	boot time.Duration
	wall time.Time
}

// A boundary tells the jobs of past visits from those of the present one.
type boundary struct {
	ending moment // the last
	visit  string // the one that began then
}

func (b boundary) isPast(j job) bool {
	if j.visit != "" {
		return j.visit != b.visit
	}
	return j.ended != 0 || int64(j.created) <= b.ending.wall.Unix()
}

// A leftover is what is remembered of a past visit's job, in time from boot.
type leftover struct {
	ended  time.Duration
	stopBy time.Duration // 0 until it is seen cancelled
}

// leftovers sees past visits' jobs to their end. Use it from one goroutine.
type leftovers struct {
	cups  CUPS
	known map[int]leftover
}

// tend takes the next step for each past job. Afterwards, known holds those that need another.
func (l *leftovers) tend(jobs []job, b boundary, now moment, grace time.Duration) (err error) {
	left := make(map[int]leftover)
	for _, j := range jobs {
		if !b.isPast(j) {
			continue
		}
		note, seen := l.known[j.id]
		if !seen {
			note.ended = b.ending.boot
			if j.ended != 0 { // by an earlier run
				note.ended = now.boot - max(0, now.wall.Sub(time.Unix(int64(j.ended), 0)))
			}
		}
		if j.stopping() && note.stopBy == 0 {
			note.stopBy = now.boot + stopPatience
		}
		switch {
		case j.stopping() && now.boot < note.stopBy:
		case j.state >= cancelled || j.halfSent():
			err = errors.Join(err, l.cups.purge(j.id))
		case now.boot >= note.ended+grace:
			err = errors.Join(err, l.cups.cancel(j.id))
		case j.ended == 0:
			err = errors.Join(err, l.cups.markEnded(j.id, now.wall.Add(note.ended-now.boot)))
		}
		left[j.id] = note
	}
	l.known = left
	return err
}
