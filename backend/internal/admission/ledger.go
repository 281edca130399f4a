package admission

import (
	"context"
	"errors"
	"sync"
	"time"

	"carrel/backend/store"
)

// A Ledger remembers what has been recorded of each grant that is still in use,
// so that nothing is recorded twice. The zero Ledger is empty.
type Ledger struct {
	mu      sync.Mutex
	entries map[string]*entry
}

type entry struct {
	mu      sync.Mutex // held while the disk is written, which must hold up no sign-in
	started bool
	charged time.Duration
}

func (l *Ledger) open(grant string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.entries == nil {
		l.entries = make(map[string]*entry)
	}
	l.entries[grant] = new(entry)
}

// find returns nil for a grant whose last event has been reported. With last set, this is that event.
func (l *Ledger) find(grant string, last bool) *entry {
	l.mu.Lock()
	defer l.mu.Unlock()
	found := l.entries[grant]
	if last {
		delete(l.entries, grant)
	}
	return found
}

// Report implements [Admissions].
func (l *Local) Report(_ context.Context, e SeatEvent) error {
	known := l.ledger.find(e.Grant.ID, e.Stage == Declined || e.Stage == Ended)
	if known == nil {
		return nil
	}
	known.mu.Lock()
	defer known.mu.Unlock()
	switch {
	case e.Stage == Declined && !known.started:
		return l.cards.Refund(e.Grant)
	case e.Stage == Started && !known.started:
		known.started = true
		return l.record(e)
	case e.Stage == Running:
		return l.charge(known, e)
	case e.Stage == Ended:
		return errors.Join(l.charge(known, e), l.record(e))
	}
	return nil
}

func (l *Local) charge(known *entry, e SeatEvent) (err error) {
	known.charged, err = l.cards.Charge(e.Grant, e.Began, known.charged, e.Length)
	return err
}

// record adds a visit's start or end to the event log, with a hash of its card that is erased later.
func (l *Local) record(e SeatEvent) error {
	event := store.Event{At: e.Began.Add(e.Length), Kind: store.SessionEnded, Reason: string(e.Reason), Length: e.Length, Patron: l.cards.Pseudonym("event", e.Grant)}
	if e.Stage == Started {
		event.Kind, event.Reason = store.SessionStarted, string(e.Grant.Origin)
	}
	return l.cards.DB.Record(event)
}
