//go:build e2e

package e2e

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"carrel/e2e/rig"
)

var (
	soakCycles = flag.Int("cycles", 14, "how many sessions TestSoak runs")
	soakSeed   = flag.Uint64("seed", 1, "the seed of the soak tests")
	together   = flag.Bool("together", false, "run TestSoak and TestSoakUnattended side by side")
)

// shareOut splits rounds among three terminals, which mostly wait and so can run
// side by side. Each gets a run of one deck, in which every kind of round comes up
// equally often.
func shareOut[Kind any](t *testing.T, rounds int, kinds []Kind, play func(*testing.T, *rand.Rand, []Kind)) {
	const terminals = 3
	deck := make([]Kind, max(rounds, len(kinds)))
	for i := range deck {
		deck[i] = kinds[i%len(kinds)]
	}
	rand.New(rand.NewPCG(*soakSeed, 0)).Shuffle(len(deck), func(i, j int) { deck[i], deck[j] = deck[j], deck[i] })
	for i := range terminals {
		t.Run(fmt.Sprint("terminal", i+1), func(t *testing.T) {
			t.Parallel()
			play(t, rand.New(rand.NewPCG(*soakSeed, uint64(i+1))), deck[i*len(deck)/terminals:(i+1)*len(deck)/terminals])
		})
	}
}

// A soak is a terminal that is used, and broken, many times over.
type soak struct {
	*terminal
	kiosk  *rig.Process
	random *rand.Rand
	faults []func() // yet to be dealt, so that each comes up equally often
	saved  map[string]string
}

// TestSoak has three stretches: a calm tenth, faults, and a calm half. Memory is
// read after each calm one. The last window lives through five times as many
// sessions as the first, so restarts cannot hide a leak.
func TestSoak(t *testing.T) {
	if *together {
		t.Parallel()
	}
	term, kiosk := faultyTerminal(t)
	s := &soak{terminal: term, kiosk: kiosk, random: rand.New(rand.NewPCG(*soakSeed, 0)), saved: map[string]string{}}
	firstCalm := max(*soakCycles/10, 3)
	lastFault := max(*soakCycles/2, firstCalm+8) // room for every fault
	if *soakCycles < lastFault+firstCalm {
		t.Fatalf("-cycles must be at least %d", lastFault+firstCalm)
	}

	var early memory
	var window int
	for cycle := 1; cycle <= *soakCycles; cycle++ {
		s.enter()
		s.save(cycle)
		if firstCalm < cycle && cycle <= lastFault && cycle%4 != 0 {
			t.Logf("cycle %d: a fault", cycle)
			s.fault()
		} else {
			s.endCalmly()
		}
		s.see(seeLogin)
		s.wantSaved()
		switch cycle {
		case firstCalm:
			early = s.restingMemory()
		case lastFault:
			window = kiosk.Member(rig.Window)
		}
	}

	late := s.restingMemory()
	t.Logf("memory after %d cycles: %v; after %d: %v", firstCalm, early, *soakCycles, late)
	// Growth is taken from Carrel's own pages, as its share of libraries depends on what else is running.
	if late.own-early.own > early.total/10 {
		t.Error("memory has grown by more than 10%")
	}
	if kiosk.Member(rig.Window) != window {
		t.Error("the window restarted without a fault")
	}
	kiosk.Kill()
	s.wantIntact()
	s.wantSaved()
}

func (s *soak) fault() {
	if len(s.faults) == 0 {
		for _, part := range parts {
			s.faults = append(s.faults, func() { s.kill(s.kiosk, part) }, func() { s.hangInSession(s.kiosk, part, seeHome) })
		}
		s.random.Shuffle(len(s.faults), func(i, j int) { s.faults[i], s.faults[j] = s.faults[j], s.faults[i] })
	}
	s.faults[0]()
	s.faults = s.faults[1:]
}

func (s *soak) endCalmly() {
	switch n := s.random.IntN(20); {
	case n == 0: // seldom, as it is slow
		s.seeHiddenBy(s.lastInput().Add(afterDeadline))
		return
	case n < 8:
		s.Click(rig.Button, "Sign out")
	default:
		s.Run("", "lock")
	}
	s.seeHiddenBy(time.Now().Add(afterDeath))
}

func (s *soak) save(cycle int) {
	key, value := "library.name", fmt.Sprint("Branch ", cycle)
	switch s.random.IntN(3) {
	case 0:
		key = "library.notice"
	case 1:
		key, value = "poll_interval", fmt.Sprint(2+cycle%50, "s")
	}
	s.set(key, value)
	s.saved[key] = value
}

func (s *soak) wantSaved() {
	s.t.Helper()
	for key, want := range s.saved {
		if got := strings.TrimSpace(s.Run("", "settings", "get", key)); got != want {
			s.t.Fatalf("%s = %q, want %q as saved", key, got, want)
		}
	}
}

// memory is the PSS of all Carrel's processes, in bytes.
type memory struct{ total, own int64 }

func (m memory) String() string {
	return fmt.Sprintf("%.1f MB, of which %.1f MB is not files", float64(m.total)/1e6, float64(m.own)/1e6)
}

// restingMemory is the least of several readings, since garbage comes and goes.
func (s *soak) restingMemory() memory {
	least := memory{math.MaxInt64, math.MaxInt64}
	for range 6 {
		time.Sleep(aWhile)
		least = memory{min(least.total, s.kiosk.Memory()), min(least.own, s.kiosk.OwnMemory())}
	}
	return least
}
