package kiosk

import (
	"context"
	"errors"
	"log/slog"
	"runtime/debug"
	"sync"

	"carrel/backend/auth"
	"carrel/backend/invalid"
	"carrel/backend/roster"
)

// ImportStatus is how the latest import of a patron file stands.
type ImportStatus struct {
	State    string              `json:"state"` // idle, running, done or failed
	DryRun   bool                `json:"dryRun"`
	Progress float64             `json:"progress"`
	Summary  *auth.ImportSummary `json:"summary"`
	Problem  *Problem            `json:"problem"`
	Table    *roster.Sample      `json:"table"` // to choose the columns from, if the file's top could be read
}

const importRunning = "running"

// An importer has a mutex of its own, so that an import never waits for a lock, nor a lock for it.
type importer struct {
	mu     sync.Mutex
	status ImportStatus
}

// ImportStatus returns the state of the running import, or the outcome of the last.
func (d *Desk) ImportStatus() ImportStatus {
	i := &d.kiosk.importer
	i.mu.Lock()
	defer i.mu.Unlock()
	if i.status.State == "" {
		return ImportStatus{State: "idle"}
	}
	return i.status
}

// StartImport reads a patron file in the background, unless one is being read.
// The import outlasts the staff's session. If the kiosk stops first, nothing is imported.
func (d *Desk) StartImport(path string, options roster.Options, dryRun bool) error {
	k := d.kiosk
	k.mu.Lock()
	defer k.mu.Unlock()
	// Run ends the staff's session before it waits for k.hosts, so it cannot miss this one.
	if k.staff.TTL(k.config.Now(), d.id) <= 0 {
		return ErrNotAllowed
	}
	if !k.importer.claim(dryRun) {
		return invalid.Field("file", "another file is being read: wait for it to finish")
	}
	job := auth.Import{Path: path, Options: options, Prefix: d.rules.Prefix, DryRun: dryRun, SpareCore: true, Progress: k.importer.advance}
	ctx, cancel := context.WithCancel(context.Background())
	k.hosts.Go(func() {
		defer cancel()
		summary, err := d.auth.Import(ctx, job)
		if err == nil && !dryRun {
			k.Reload() // which ends the session of a card that is now blocked
		}
		if ctx.Err() == nil {
			k.importer.finish(summary, err)
			debug.FreeOSMemory()
		}
	})
	k.hosts.Go(func() {
		select {
		case <-k.stopping:
			cancel()
		case <-ctx.Done():
		}
	})
	return nil
}

func (i *importer) claim(dryRun bool) bool {
	i.mu.Lock()
	defer i.mu.Unlock()
	if i.status.State == importRunning {
		return false
	}
	i.status = ImportStatus{State: importRunning, DryRun: dryRun}
	return true
}

func (i *importer) advance(done float64) {
	i.mu.Lock()
	defer i.mu.Unlock()
	i.status.Progress = done
}

func (i *importer) finish(summary auth.ImportSummary, err error) {
	status := ImportStatus{State: "done", Progress: 1, Summary: &summary, Table: summary.Table}
	if err != nil {
		status = ImportStatus{State: "failed", Problem: new(ProblemOf(err))}
		if sampled, ok := errors.AsType[*roster.SampleError](err); ok {
			status.Table = sampled.Sample
		}
		if status.Problem.Code == Internal { // faults in the file name patrons, so they stay out of the log
			slog.Error("import a patron file", "err", err)
		}
	}
	i.mu.Lock()
	defer i.mu.Unlock()
	status.DryRun = i.status.DryRun
	i.status = status
}
