//go:build linux

package proof

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/anishathalye/porcupine"
)

// A step is what a terminal knows to have happened to a card or a pass, at some moment within its operation.
type step string

const (
	admitted step = "admitted"
	refused  step = "refused"  // as seated elsewhere, or as spent
	unknown  step = "unknown"  // the sign-in failed, and the hub may have granted it
	released step = "released" // from the end of a card's visit, or an unknown sign-in, until the hub has stored that
	lapsed   step = "lapsed"   // from the earliest end of its lease
)

type operation struct {
	step        step
	card, visit string
}

// A holding is the state of one card or pass. A pass is a seat that its visit never releases.
type holding struct {
	sure   string // the visit that must have it
	claims int    // how many may
}

var oneHolder = porcupine.Model{
	Init: func() any { return holding{} },
	Step: func(state, input, _ any) (bool, any) {
		h, op := state.(holding), input.(operation)
		switch op.step {
		case admitted:
			return h.sure == "", holding{op.visit, h.claims + 1}
		case refused:
			return h.claims > 0, h
		case unknown:
			h.claims++
		case released:
			h.claims--
		}
		if h.sure == op.visit {
			h.sure = ""
		}
		return true, h
	},
}

// A history is all that the terminals saw. It is safe for concurrent use.
type history struct {
	began time.Time

	mu     sync.Mutex
	byCard map[string][]porcupine.Operation
	visits map[string]visit
	seen   map[string]int // how often each thing has happened
}

func newHistory() *history {
	return &history{began: time.Now(), byCard: make(map[string][]porcupine.Operation), visits: make(map[string]visit), seen: make(map[string]int)}
}

// add records an operation that ends now.
func (h *history) add(op operation, called time.Time) {
	returned := time.Since(h.began)
	h.mu.Lock()
	defer h.mu.Unlock()
	h.byCard[op.card] = append(h.byCard[op.card], porcupine.Operation{Input: op, Call: int64(called.Sub(h.began)), Return: int64(returned)})
}

func (h *history) addVisit(v visit) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.visits[v.id] = v
}

func (h *history) note(what string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.seen[what]++
}

func (h *history) count(what string) int {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.seen[what]
}

// checkHolders fails if a card had two seats, a pass was spent twice, or either was refused while it was free.
func (h *history) checkHolders(t *testing.T) {
	for _, card := range slices.Sorted(maps.Keys(h.byCard)) {
		operations := h.byCard[card]
		if result := porcupine.CheckOperationsTimeout(oneHolder, operations, patience); result != porcupine.Ok {
			var lines strings.Builder
			for _, op := range operations {
				fmt.Fprintf(&lines, "\n%v to %v: %v", time.Duration(op.Call), time.Duration(op.Return), op.Input)
			}
			t.Errorf("no order of events gives %s one holder at a time (%s):%s", card, result, &lines)
		}
	}
}
