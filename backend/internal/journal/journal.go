// Package journal writes a terminal's records in the background, in order, so
// that a slow or full disk never holds up a lock. Start with [Journal].
package journal

import (
	"log/slog"
	"sync/atomic"

	"carrel/backend/folder"
)

// A Journal is safe for concurrent use. Only Write, Flush and Close wait for the disk.
type Journal struct {
	folder  atomic.Pointer[folder.Folder]
	entries chan func() error
	dropped atomic.Int64  // since the writer last said so
	closed  chan struct{} // once the writer has finished
}

// New returns an empty journal. Call [Journal.Write] next.
func New() *Journal {
	return &Journal{entries: make(chan func() error, 1024), closed: make(chan struct{})}
}

// Use names the folder that is written to. Until there is one, records are only logged.
func (j *Journal) Use(f *folder.Folder) { j.folder.Store(f) }

// add never blocks, not even to log: its caller may hold the kiosk's mutex.
func (j *Journal) add(write func() error) {
	select {
	case j.entries <- write:
	default:
		j.dropped.Add(1)
	}
}

// WaitFor holds back the records that are added from now on, until wait returns.
func (j *Journal) WaitFor(wait func()) { j.add(func() error { wait(); return nil }) }

// Write returns once it has written all that was added before Close.
func (j *Journal) Write() {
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

// Flush returns once all that was added so far has been written, or never will be.
func (j *Journal) Flush() {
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

// Close lets Write finish.
func (j *Journal) Close() { j.entries <- nil }
