package kiosk

import (
	"log/slog"
	"sync/atomic"
	"time"

	"carrel/backend/store"
)

// A journal writes the event log in the background, so that a slow or full disk never holds up a lock.
type journal struct {
	entries chan func() error
	dropped atomic.Int64  // since the writer last said so
	closed  chan struct{} // once the writer has finished
}

func newJournal() *journal {
	return &journal{entries: make(chan func() error, 1024), closed: make(chan struct{})}
}

// add never blocks, not even to log: its caller may hold the kiosk's lock.
func (j *journal) add(write func() error) {
	select {
	case j.entries <- write:
	default:
		j.dropped.Add(1)
	}
}

// write returns once it has written all that was added before close.
func (j *journal) write() {
	defer close(j.closed)
	for write := <-j.entries; write != nil; write = <-j.entries {
		if err := write(); err != nil {
			slog.Warn("write the event log", "err", err)
		}
		if count := j.dropped.Swap(0); count > 0 {
			slog.Warn("the event log was behind, and dropped events", "count", count)
		}
	}
}

// flush returns once all that was added so far has been written, or never will be.
func (j *journal) flush() {
	written := make(chan struct{})
	select {
	case j.entries <- func() error { close(written); return nil }:
	case <-j.closed:
	}
	select {
	case <-written:
	case <-j.closed:
	}
}

func (j *journal) close() { j.entries <- nil }

// record adds to the event log. The caller holds k.mu.
func (k *Kiosk) record(e store.Event) {
	if e.At.IsZero() {
		e.At = time.Now()
	}
	if e.Kind == store.SessionStarted || e.Kind == store.SessionEnded {
		e.Patron = k.data.auth.Pseudonym("event", k.data.rules.Prefix, k.visit.Visitor)
	}
	db := k.data.folder.DB
	k.journal.add(func() error {
		slog.Info(string(e.Kind), "reason", e.Reason)
		return db.Record(e)
	})
}

// note keeps a failure for staff to see, until the same thing works. The caller does not hold k.mu.
func (k *Kiosk) note(topic string, failure error) {
	if failure != nil {
		slog.Warn("trouble", "with", topic, "err", failure)
	}
	if f := k.current().folder; f != nil {
		k.journal.add(func() error { return f.DB.NoteOutcome(topic, failure) })
	}
}
