package desktop

import (
	"image"
	"slices"
	"time"
)

const (
	// doubtAfter is how long a held key or a trembling mouse passes for a person.
	doubtAfter = time.Minute
	// trembleReach is how many pixels from its place a mouse strays by itself.
	trembleReach = 3
	// trembleLasts is how long after a small move all input of unknown kind is put down to the mouse.
	trembleLasts = 5 * time.Second
	// sameInput is the most by which two readings of one input's time differ.
	sameInput = 20 * time.Millisecond
)

// presence tells a person's input from a book on a key or a mouse that trembles.
// Those count for a minute after the last deliberate input, or after a minute of none at all.
// Times are from any one clock, and above zero.
type presence struct {
	deliberate time.Duration // the last key, button, turn of the wheel or real move
	trembled   time.Duration // the last move within reach
	latest     time.Duration // the last input of any kind
	trusted    time.Duration // the start of the minute in which everything counts
	counted    time.Duration

	place  image.Point   // where the pointer lies, give or take its tremble
	recent []image.Point // the last few points around place
}

// acted records input that nothing but a person makes.
func (p *presence) acted(now time.Duration) { p.deliberate = now }

// moved records that the pointer has moved, if only by less than a pixel.
func (p *presence) moved(now time.Duration, to image.Point) {
	const remembered = 5
	away := max(to.X-p.place.X, p.place.X-to.X, to.Y-p.place.Y, p.place.Y-to.Y)
	if away > 2*trembleReach {
		p.recent = nil
	}
	p.recent = append(p.recent[max(0, len(p.recent)-remembered+1):], to)
	if away <= trembleReach {
		p.trembled = now
		return
	}
	// Taking the new point for the place could put that at one edge of a tremble, out of reach of the other.
	p.place = image.Pt(median(p.recent, func(q image.Point) int { return q.X }), median(p.recent, func(q image.Point) int { return q.Y }))
	p.acted(now)
}

func median(points []image.Point, axis func(image.Point) int) int {
	var values []int
	for _, point := range points {
		values = append(values, axis(point))
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// advance takes the time of the desktop's last input of any kind, and whether a
// key is down. It returns the time of the last that counts, which is never later.
func (p *presence) advance(latest time.Duration, keyHeld bool) time.Duration {
	if latest > p.latest+sameInput || p.latest == 0 {
		doubtful := keyHeld || p.trembled != 0 && latest-p.trembled < trembleLasts
		if !doubtful || latest-p.latest >= doubtAfter || p.latest == 0 {
			p.trusted = latest
		}
		p.latest = latest
	}
	p.trusted = max(p.trusted, min(p.deliberate, latest))
	if latest-p.trusted <= doubtAfter {
		p.counted = latest
	}
	p.counted = max(p.counted, p.trusted)
	return min(p.counted, latest)
}
