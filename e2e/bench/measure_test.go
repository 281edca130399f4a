//go:build e2e

package bench

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"
	"time"

	"carrel/e2e/rig"
)

const card, pin, patron = "21234000567890", "7391", "Imogen Reader"

var (
	// probe is a point whose colour differs between the login view, the cover and a session.
	probe       = image.Pt(30, rig.Height/2)
	loginColour = color.RGBA{0x1d, 0x51, 0x48, 0xff}
)

// A bench is a private desktop with Carrel set up on it, but not started.
type bench struct {
	*rig.Rig
	b *testing.B
}

func newBench(b *testing.B) bench {
	r := rig.New(b)
	r.StartKeyring()
	r.Run("staff password\n", "setup")
	r.Run(pin+"\n", "patrons", "add", card, "--name", patron)
	b.ReportMetric(0, "ns/op")
	return bench{r, b}
}

func (t bench) colour() color.RGBA {
	return t.Pixels(image.Rectangle{probe, probe.Add(image.Pt(1, 1))}).RGBAAt(probe.X, probe.Y)
}

// when returns the time at which the probe's colour first satisfies wanted.
func (t bench) when(what string, wanted func(color.RGBA) bool) time.Time {
	t.b.Helper()
	for limit := time.Now().Add(time.Minute); !wanted(t.colour()); time.Sleep(time.Millisecond) {
		if time.Now().After(limit) {
			t.b.Fatalf("gave up waiting for %s", what)
		}
	}
	return time.Now()
}

func (t bench) whenLogin() time.Time {
	t.b.Helper()
	return t.when("the login view", func(c color.RGBA) bool { return c == loginColour })
}

// compare reports both figures and their ratio, and fails if that is over the target.
func (t bench) compare(name, unit string, ours, peer, target float64) {
	t.b.Helper()
	t.b.ReportMetric(ours/peer, "x-"+name)
	t.b.Logf("%s: %.1f %s against %.1f: %.2f times (target %v)", name, ours, unit, peer, ours/peer, target)
	if ours/peer > target {
		t.b.Errorf("%s misses its target", name)
	}
}

// samples are times in milliseconds.
type samples []float64

func (s *samples) add(d time.Duration) { *s = append(*s, d.Seconds()*1000) }

func (s samples) median() float64 { return s.percentile(50) }

// percentile uses the nearest rank.
func (s samples) percentile(p float64) float64 {
	return slices.Sorted(slices.Values(s))[int(math.Ceil(p/100*float64(len(s))))-1]
}
