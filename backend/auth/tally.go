package auth

import (
	"hash/maphash"
	"sync"

	"carrel/backend/store"
)

// A tally is the part of the count of failures that is not in the database.
type tally struct {
	// counting puts the outcomes for one subject in a line, so that a right guess
	// cannot overtake the wrong ones that wait to be written. Subjects share these by hash.
	counting [256]sync.Mutex
	seed     maphash.Seed

	mu sync.Mutex // guards the maps, and is never held across a call
	// unsaved holds the failures that the database would not take,
	// so that a full disk does not lift the throttle.
	unsaved map[string]store.Failures
	// known repeats the failures of staff and of patrons who are away, who
	// must still get in, slowly, when the database cannot be read.
	known map[string]store.Failures
}

func newTally() *tally {
	return &tally{seed: maphash.MakeSeed(), unsaved: make(map[string]store.Failures), known: make(map[string]store.Failures)}
}

// lock keeps this process from counting anything else for subject.
func (t *tally) lock(subject string) (unlock func()) {
	mu := &t.counting[maphash.String(t.seed, subject)%uint64(len(t.counting))]
	mu.Lock()
	return mu.Unlock
}

// recall and remember reach one of the tally's maps. The zero Failures stand for none.
func (t *tally) recall(from map[string]store.Failures, subject string) store.Failures {
	t.mu.Lock()
	defer t.mu.Unlock()
	return from[subject]
}

func (t *tally) remember(in map[string]store.Failures, subject string, f store.Failures) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if in[subject] = f; f.Count == 0 {
		delete(in, subject)
	}
}
