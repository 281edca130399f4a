package desktop

import (
	"image"
	"math/rand/v2"
	"testing"
	"time"
)

// A desk is a presence that is asked once a second. Its pointer lies at rest, and a key was pressed at start.
type desk struct {
	presence
	now, last time.Duration
	held      bool
}

const start = time.Hour

var rest = image.Pt(400, 300)

func newDesk() *desk {
	d := &desk{now: start, last: start}
	d.moved(d.now, rest)
	d.advance(d.last, false)
	return d
}

func (d *desk) move(x, y int) { d.last = d.now; d.moved(d.now, rest.Add(image.Pt(x, y))) }
func (d *desk) press()        { d.last = d.now; d.acted(d.now) }

// run calls each once a second, and returns when input last counted, from start.
func (d *desk) run(t *testing.T, seconds int, each func(i int)) (counted time.Duration) {
	t.Helper()
	for i := range seconds {
		if d.now += time.Second; d.held {
			d.last = d.now
		}
		each(i)
		if counted = d.advance(d.last, d.held); counted > d.last {
			t.Fatalf("input counts at %v, after the last at %v", counted, d.last)
		}
	}
	return counted - start
}

func TestWhatCountsAfterFiveMinutes(t *testing.T) {
	const all = 5 * time.Minute
	for name, c := range map[string]struct {
		each func(*desk, int)
		want time.Duration
	}{
		"nothing":                {func(*desk, int) {}, 0},
		"a book":                 {func(d *desk, _ int) { d.held, d.last = true, d.now }, time.Minute},
		"a tremble of 3":         {func(d *desk, i int) { d.move(3-i%2*6, i%2*6-3) }, time.Minute},
		"less than a pixel":      {func(d *desk, _ int) { d.move(0, 0) }, time.Minute},
		"a book and a tremble":   {func(d *desk, i int) { d.held = true; d.move(i%2, 0) }, time.Minute},
		"to and fro by 4":        {func(d *desk, i int) { d.move(0, 4-i%2*4) }, all},
		"a pixel a second":       {func(d *desk, i int) { d.move(i, 0) }, all},
		"a player's resets":      {func(d *desk, _ int) { d.last = d.now }, all},
		"typing beside a book":   {func(d *desk, _ int) { d.held = true; d.press() }, all},
		"a twitch every 50 s":    {every(50, func(d *desk, i int) { d.move(i%2, 0) }), 50 * time.Second},
		"a nudge every minute":   {every(60, func(d *desk, i int) { d.move(i%2, 0) }), all},
		"a pixel on, every 10 s": {every(10, func(d *desk, i int) { d.move(i, 0) }), all},
	} {
		d := newDesk()
		if got := d.run(t, int(all.Seconds()), func(i int) { c.each(d, i) }); got != c.want {
			t.Errorf("%s counts until %v, want %v", name, got, c.want)
		}
	}
}

func every(seconds int, do func(*desk, int)) func(*desk, int) {
	return func(d *desk, i int) {
		if (i+1)%seconds == 0 {
			do(d, i/seconds+1)
		}
	}
}

func TestPersonCountsAmidATrembleAndSoDoTheirSmallMoves(t *testing.T) {
	d := newDesk()
	tremble := func(i int) { d.move(i%2, 0) }
	d.run(t, 200, tremble)
	if got := d.run(t, 1, func(int) { d.press() }); got != 201*time.Second {
		t.Errorf("a press counts until %v", got)
	}
	if got := d.run(t, 200, tremble); got != 261*time.Second {
		t.Errorf("moves after it count until %v", got)
	}
}

func TestPressIsNotLostWhileNobodyAsks(t *testing.T) {
	d := newDesk()
	d.held = true
	d.run(t, 100, func(int) {})
	d.press()
	d.now += 10 * time.Minute
	if got := d.run(t, 1, func(int) {}); got < 100*time.Second {
		t.Errorf("counts until %v", got)
	}
}

func TestTrembleIsFoundThoughItBeginsAtItsEdge(t *testing.T) {
	for seed := range uint64(100) {
		d, random := newDesk(), rand.New(rand.NewPCG(seed, 0))
		d.move(102, 102)
		got := d.run(t, 600, func(int) {
			for range 5 {
				d.move(98+random.IntN(5), 98+random.IntN(5))
			}
		})
		if got > 70*time.Second {
			t.Errorf("with seed %d it counts until %v", seed, got)
		}
	}
}
