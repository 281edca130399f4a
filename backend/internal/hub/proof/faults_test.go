//go:build linux

package proof

import (
	"context"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore/sqltest"
)

var (
	seed   = flag.Uint64("seed", 1, "chooses the faults and the visits of TestFaults, though not their timing")
	rounds = flag.Int("rounds", 1, "how often TestFaults deals each kind of fault; with more than 1, it also outlasts the lease")
)

// A run is a library that is in use while things go wrong.
type run struct {
	*library
	t             *testing.T
	history       *history
	chance        *rand.Rand // of the faults
	stations      []*station
	cards, passes []admission.Credentials
}

// TestFaults has six terminals compete for four cards and the next few passes, while hubs die and links fail.
func TestFaults(t *testing.T) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) {
		t.Parallel()
		r := &run{library: newLibrary(t, os.Args[0], database, faultSettings), t: t, history: newHistory(), chance: rand.New(rand.NewPCG(*seed, 0))}
		cards := r.addCards(20_000, 6)
		r.cards = cards[:4]
		for range 1 + *rounds/5 {
			r.passes = append(r.passes, r.addPasses(500)...)
		}
		for range 6 {
			r.stations = append(r.stations, newStation(t, r.library, r.history))
		}
		r.whileInUse(func() {
			for round := range *rounds {
				if r.dealFaults(); round == 1 {
					r.outlastLease(cards[4], cards[5])
					r.outlastLeaseEverywhere()
				}
			}
			for _, what := range []string{"card", "pass", hub.Elsewhere, "pass_spent", "unavailable", "idle lock", "power cut"} {
				await(t, "the run to include: "+what, func() bool { return r.history.count(what) > 0 })
			}
		})
		r.tryEverything()
		r.history.checkHolders(t)
		r.with(func(h *hub.Hub) { r.history.checkVisits(t, h) })
		t.Logf("seed %d: %v", *seed, r.history.seen)
	})
}

// whileInUse returns once the hubs have stored every visit.
func (r *run) whileInUse(trouble func()) {
	ctx, stop := context.WithCancel(r.t.Context())
	var patrons sync.WaitGroup
	defer patrons.Wait()
	defer stop()
	for i, s := range r.stations {
		patrons.Go(func() {
			chance := rand.New(rand.NewPCG(*seed, uint64(1+i)))
			for visits := 0; ctx.Err() == nil; time.Sleep(upTo(chance, 200*time.Millisecond)) {
				if s.Link().Online && r.arrive(s, chance) {
					stay(s, chance, i+visits)
					visits++
				}
			}
			if !eventually(s.settled) {
				r.t.Errorf("terminal %d never caught up: %+v", i, s.Link())
			}
		})
	}
	trouble()
}

func (r *run) arrive(s *station, chance *rand.Rand) (isIn bool) {
	shown := r.cards[chance.IntN(len(r.cards))]
	if chance.IntN(2) == 0 {
		shown = r.passes[(r.history.count("pass")+chance.IntN(3))%len(r.passes)]
	}
	if chance.IntN(4) == 0 {
		s.network.loseReply(1 + chance.IntN(4)) // to the check, the claim, the first report or the status
	}
	return s.signIn(shown) == ""
}

func stay(s *station, chance *rand.Rand, turn int) {
	if turn%12 == 0 {
		s.walkAway()
		return
	}
	time.Sleep(upTo(chance, 1200*time.Millisecond))
	if chance.IntN(4) == 0 {
		s.network.loseReply(1 + chance.IntN(2)) // to the last report or the status
	}
	if turn%6 == 3 {
		s.losePower()
	} else {
		s.signOut()
	}
}

// dealFaults deals one of each kind, in any order.
func (r *run) dealFaults() {
	longest := 600 * time.Millisecond
	if *rounds > 1 {
		longest = 6 * time.Second // past the patience of hubs and of PostgreSQL with each other
	}
	last := func() { time.Sleep(upTo(r.chance, longest)) }
	which := r.chance.IntN(len(r.hubs))
	kill := func() { r.hubs[which].kill(); last(); r.hubs[which].start() }
	spoil := func(c condition, networks ...*proxy) func() {
		return func() { setAll(networks, c); last(); setAll(networks, working) }
	}
	faults := []func(){kill, kill}
	for _, c := range []condition{cut, blackHoled, oneWay} {
		first := r.chance.IntN(len(r.stations) - 1)
		if faults = append(faults, spoil(c, r.stations[first].network, r.stations[first+1].network)); r.database != nil {
			faults = append(faults, spoil(c, r.database[r.chance.IntN(len(r.database))]))
		}
	}
	if r.database == nil {
		faults = append(faults, func() { defer r.hubs[0].fillDisk()(); last() })
	}
	for _, i := range r.chance.Perm(len(faults)) {
		time.Sleep(upTo(r.chance, longest) + 200*time.Millisecond)
		faults[i]()
		which = (which + 1) % len(r.hubs)
	}
}

// tryEverything shows each card and pass that was used once more, so that the history says if any was lost to a fault.
func (r *run) tryEverything() {
	s := r.stations[0]
	s.network.loseReply(0)
	for _, c := range slices.Concat(r.cards, r.passes) {
		for code := "unavailable"; code == "unavailable" && r.history.byCard[c.Card] != nil; {
			await(r.t, "the terminal to catch up", s.settled)
			if code = s.signIn(c); code == "" {
				s.signOut()
			}
		}
	}
	await(r.t, "the terminal to catch up", s.settled)
}

func setAll(networks []*proxy, c condition) {
	for _, n := range networks {
		n.set(c)
	}
}

func upTo(chance *rand.Rand, d time.Duration) time.Duration {
	return time.Duration(chance.Int64N(int64(d)))
}
