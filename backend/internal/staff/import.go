package staff

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync"

	"carrel/backend/auth"
	"carrel/backend/internal/problem"
	"carrel/backend/invalid"
	"carrel/backend/roster"
)

// Import adds and updates all of a file's patrons, or none, and ends the session of a card that
// is now blocked. It fills in job's prefix and zone.
func (s *Service) Import(ctx context.Context, job auth.Import) (auth.ImportSummary, error) {
	a, rules, err := s.accounts()
	if err != nil {
		return auth.ImportSummary{}, err
	}
	job.Prefix, job.Zone = rules.Prefix, rules.Zone
	summary, err := a.Import(ctx, job)
	switch {
	case err != nil:
		return summary, fmt.Errorf("nothing was imported:\n%w", err)
	case job.DryRun:
		return summary, nil
	}
	return summary, s.reload()
}

// ImportStatus is how the latest import of a patron file stands.
type ImportStatus struct {
	State    string              `json:"state"` // idle, running, done or failed
	DryRun   bool                `json:"dryRun"`
	Progress float64             `json:"progress"` // 0 to 1
	Summary  *auth.ImportSummary `json:"summary"`
	Problem  *problem.Problem    `json:"problem"` // whose field names the option that would settle it
	Table    *roster.Sample      `json:"table"`   // to choose the columns from, if the file's top could be read
}

const importRunning = "running"

// An Importer runs one import at a time in the background, for a page that asks how it stands.
// The zero Importer is idle.
type Importer struct {
	mu     sync.Mutex
	status ImportStatus
}

// Status returns the state of the running import, or the outcome of the last.
func (i *Importer) Status() ImportStatus {
	i.mu.Lock()
	defer i.mu.Unlock()
	if i.status.State == "" {
		return ImportStatus{State: "idle"}
	}
	return i.status
}

// Start begins job in a goroutine of running, unless a file is being read. It never blocks.
// If ctx is done first, nothing is imported.
func (i *Importer) Start(ctx context.Context, running *sync.WaitGroup, s *Service, job auth.Import) error {
	i.mu.Lock()
	defer i.mu.Unlock()
	if i.status.State == importRunning {
		return invalid.Field("file", "another file is being read: wait for it to finish")
	}
	i.status = ImportStatus{State: importRunning, DryRun: job.DryRun}
	job.SpareCore, job.Progress = true, i.advance
	running.Go(func() {
		if summary, err := s.Import(ctx, job); ctx.Err() == nil {
			i.finish(summary, err)
			debug.FreeOSMemory()
		}
	})
	return nil
}

func (i *Importer) advance(done float64) {
	i.mu.Lock()
	defer i.mu.Unlock()
	i.status.Progress = done
}

func (i *Importer) finish(summary auth.ImportSummary, err error) {
	status := ImportStatus{State: "done", Progress: 1, Summary: &summary, Table: summary.Table}
	if err != nil {
		status = ImportStatus{State: "failed", Problem: new(problem.Of(err))}
		if sampled, ok := errors.AsType[*roster.SampleError](err); ok {
			status.Table = sampled.Sample
		}
		if status.Problem.Code == problem.Internal { // faults in the file name patrons, so they stay out of the log
			slog.Error("import a patron file", "err", err)
		}
	}
	i.mu.Lock()
	defer i.mu.Unlock()
	status.DryRun = i.status.DryRun
	i.status = status
}
