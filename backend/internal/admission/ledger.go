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
	refund func() error

	mu      sync.Mutex // held while the disk is written, which must hold up no sign-in
	started bool
	charged time.Duration
}

func (l *Ledger) open(grant string, refund func() error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.entries == nil {
		l.entries = make(map[string]*entry)
	}
	l.entries[grant] = &entry{refund: refund}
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
		return known.refund()
	case e.Stage == Started && !known.started:
		known.started = true
		return l.record(e, store.SessionStarted, string(e.Grant.Origin))
	case e.Stage == Running:
		return l.charge(known, e)
	case e.Stage == Ended:
		return errors.Join(l.charge(known, e), l.record(e, store.SessionEnded, string(e.Reason)))
	}
	return nil
}

func (l *Local) charge(known *entry, e SeatEvent) error {
	for _, c := range RulesOf(l.settings).Charges(e.Grant.Visit(e.Began), known.charged, e.Length) {
		if err := l.db.AddUsage(l.usagePseudonym(e.Grant.Visitor, c.Day), c.Day, c.Length); err != nil {
			return err
		}
		known.charged += c.Length
	}
	return nil
}

func (l *Local) record(e SeatEvent, kind store.Kind, reason string) error {
	patron := l.auth.Pseudonym("event", l.cards.Prefix, e.Grant.Visitor)
	return l.db.Record(store.Event{At: e.Began.Add(e.Length), Kind: kind, Reason: reason, Length: e.Length, Patron: patron})
}
