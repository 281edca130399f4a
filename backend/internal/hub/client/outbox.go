package client

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"sync"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/mailbox"
	"carrel/backend/session"
)

// mostVisits is how many wait for a hub, which is months of one terminal's. Past that, the oldest go.
const mostVisits = 5000

// An outbox keeps each visit's latest event until a hub has stored its last.
type outbox struct {
	storage Storage
	owner   string
	filled  mailbox.Bell
	sending chan struct{} // a mutex that can be given up on; it keeps events in order
	saving  sync.Mutex    // keeps an old copy from replacing a newer one

	mu      sync.Mutex // never held while the disk is written
	entries []entry
	last    uint64
}

type entry struct {
	wire.Event
	number uint64 // tells it from an earlier event of its visit
	due    bool   // it is to be sent
}

func isLast(stage admission.Stage) bool {
	return stage == admission.Declined || stage == admission.Ended
}

func openOutbox(s Storage, owner string) (*outbox, error) {
	events, err := load[[]wire.Event](s, outboxFile, owner)
	if errors.Is(err, errDamaged) {
		slog.Warn("the sessions that waited for the hub are lost", "err", err)
	} else if err != nil {
		return nil, err
	}
	o := &outbox{storage: s, owner: owner, filled: mailbox.NewBell(), sending: make(chan struct{}, 1)}
	for _, e := range events {
		if !isLast(e.Stage) {
			e.Stage, e.Reason = admission.Ended, session.Fault
		}
		o.last++
		o.entries = append(o.entries, entry{e, o.last, true})
	}
	return o, nil
}

// put replaces the visit's event. Unless due, it is sent only by the link that follows a crash.
// If it cannot be saved, it is still kept in memory.
func (o *outbox) put(e wire.Event, due bool) error {
	o.mu.Lock()
	o.last++
	switch i := slices.IndexFunc(o.entries, func(old entry) bool { return old.Visit == e.Visit }); {
	case i < 0:
		o.entries = append(o.entries[max(0, len(o.entries)+1-mostVisits):], entry{e, o.last, due})
	case o.entries[i].Stage != admission.Ended:
		o.entries[i] = entry{e, o.last, due}
	}
	o.mu.Unlock()
	defer o.filled.Ring()
	return o.save()
}

func (o *outbox) save() error {
	o.saving.Lock()
	defer o.saving.Unlock()
	o.mu.Lock()
	events := eventsOf(o.entries)
	o.mu.Unlock()
	return save(o.storage, outboxFile, o.owner, events)
}

// flush returns nil once the hub has stored all that is due.
func (o *outbox) flush(ctx context.Context, conn *wire.Conn) error {
	select {
	case o.sending <- struct{}{}:
		defer func() { <-o.sending }()
	case <-ctx.Done():
		return ctx.Err()
	}
	for batch := o.batch(); len(batch) > 0; batch = o.batch() {
		if _, err := call(ctx, conn, wire.Report, eventsOf(batch)); err != nil {
			return err
		}
		if o.settle(batch) {
			_ = o.save() // at worst they are sent again
		}
	}
	return nil
}

func (o *outbox) batch() (batch []entry) {
	o.mu.Lock()
	defer o.mu.Unlock()
	room := wire.MostFromTerminal * 3 / 4
	for _, e := range o.entries {
		if !e.due {
			continue
		}
		if room -= sizeOf(e.Event); len(batch) == wire.MostEvents || room < 0 && len(batch) > 0 {
			break
		}
		batch = append(batch, e)
	}
	return batch
}

// settle notes that a batch is stored, and reports whether that finished any visit.
func (o *outbox) settle(batch []entry) (finished bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, sent := range batch {
		switch i := slices.IndexFunc(o.entries, func(e entry) bool { return e.number == sent.number }); {
		case i < 0: // a later event has replaced it
		case isLast(sent.Stage):
			o.entries, finished = slices.Delete(o.entries, i, i+1), true
		default:
			o.entries[i].due = false
		}
	}
	return finished
}

func (o *outbox) waiting() (count int) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, e := range o.entries {
		if e.due {
			count++
		}
	}
	return count
}

func eventsOf(entries []entry) []wire.Event {
	events := make([]wire.Event, len(entries))
	for i, e := range entries {
		events[i] = e.Event
	}
	return events
}
