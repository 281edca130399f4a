package auth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"carrel/backend/roster"
	"carrel/backend/store"
)

const (
	sampleSize = 5
	// unnamed stands in for a missing name. The card would do, but is not for the screen.
	unnamed = "Patron"
	// checkingShare is how much of the progress goes to checking the file.
	checkingShare = 0.1
)

// An Import is a request to read a patron file.
type Import struct {
	Path    string
	Options roster.Options
	Prefix  Prefix
	Zone    *time.Location // decides who is counted as expired; nil is this machine's
	DryRun  bool           // hashes and stores nothing
	// SpareCore leaves one processor to the rest of the program.
	SpareCore bool
	// Progress is told often, never twice at once, how far the work is, from 0 to 1.
	Progress func(float64)
}

// ImportSummary is what an import did, or would do. It holds no PIN.
type ImportSummary struct {
	Added      int             `json:"added"`
	Updated    int             `json:"updated"`
	Blocked    int             `json:"blocked"`
	Expired    int             `json:"expired"`
	WithoutPIN int             `json:"withoutPin"` // in the file; a stored PIN stays
	Columns    []roster.Column `json:"columns"`
	Sample     []SamplePatron  `json:"sample"`
	Notes      []string        `json:"notes"`
	Ignored    []string        `json:"ignored"` // columns
	Table      *roster.Sample  `json:"-"`
}

// SamplePatron is one of a file's first patrons.
type SamplePatron struct {
	Card    string `json:"card"`
	Name    string `json:"name"`
	Expires string `json:"expires"`
	Blocked bool   `json:"blocked"`
	HasPIN  bool   `json:"hasPin"`
}

// Import adds and updates all of a file's patrons, or none. It checks every row
// before it hashes a PIN, and hashes every PIN before it takes the write lock.
func (a *Authenticator) Import(ctx context.Context, job Import) (ImportSummary, error) {
	job.Options.Details = a.db.OnHub()
	file, err := roster.Open(ctx, job.Path, job.Options, job.Prefix.identify, func(done float64) { job.Progress(done * checkingShare) })
	if err != nil {
		return ImportSummary{}, err
	}
	defer file.Close()
	batch, err := a.db.NewBatch(ctx)
	if err != nil {
		return ImportSummary{}, fmt.Errorf("prepare the import: %w", err)
	}
	defer batch.Close()

	s := ImportSummary{Columns: file.Columns, Ignored: append([]string{}, file.Ignored...), Table: file.Sample, Notes: append([]string{}, file.Notes...)}
	if err := a.gather(ctx, job, file, batch, &s); err != nil {
		return ImportSummary{}, err
	}
	if s.Updated, err = batch.Match(ctx); err == nil && !job.DryRun {
		err = batch.Write(ctx, store.Given{Expires: file.HasExpiry(), Blocked: file.HasBlocks(), Born: file.HasBirths(), Category: file.HasCategories()}, unnamed)
	}
	if err != nil {
		return ImportSummary{}, fmt.Errorf("store the patrons: %w", err)
	}
	s.Added = file.Count - s.Updated
	return s, nil
}

// gather moves the file's patrons into batch, hashing their PINs side by side.
func (a *Authenticator) gather(ctx context.Context, job Import, file *roster.File, batch *store.Batch, s *ImportSummary) error {
	var mu sync.Mutex
	gathered := 0
	add := func(p roster.Patron, pinHash string) error {
		mu.Lock()
		defer mu.Unlock()
		gathered++
		job.Progress(checkingShare + (1-checkingShare)*float64(gathered)/float64(file.Count))
		account := Account(p.Card)
		return batch.Add(store.Patron{Account: account, Card: p.Card, Name: p.Name, PINHash: pinHash, Expires: p.Expires, Blocked: p.Blocked, Born: p.Born, Category: p.Category},
			job.Prefix.otherForm(account))
	}

	cores := cap(hashing)
	if job.SpareCore {
		cores = max(1, cores-1)
	}
	hashers, ctx := errgroup.WithContext(ctx)
	hashers.SetLimit(cores)
	day := today(job.Zone)
	err := file.Each(ctx, func(p roster.Patron) error {
		s.count(p, day)
		if p.PIN == "" || job.DryRun {
			return add(p, "")
		}
		hashers.Go(func() error { return add(p, hash(a.key, p.PIN)) })
		return nil
	})
	return cmp.Or(hashers.Wait(), err)
}

func (s *ImportSummary) count(p roster.Patron, today string) {
	if p.Blocked {
		s.Blocked++
	}
	if p.Expires != "" && p.Expires < today {
		s.Expired++
	}
	if p.PIN == "" {
		s.WithoutPIN++
	}
	if len(s.Sample) < sampleSize {
		s.Sample = append(s.Sample, SamplePatron{p.Card, p.Name, p.Expires, p.Blocked, p.PIN != ""})
	}
}

// identify holds a row to the same rules as a patron whom staff type in.
func (p Prefix) identify(row roster.Patron) (string, error) {
	if _, err := (PatronForm{Card: row.Card, Name: cmp.Or(row.Name, unnamed), PIN: row.PIN, Category: row.Category}).parse(); err != nil {
		return "", errors.New(err.Error()) // without the form's field, which is none of the import's options
	}
	return p.Account(row.Card), nil
}

// otherForm returns account with the prefix if it lacks it, and without if it has it.
func (p Prefix) otherForm(account string) string {
	if p != "" {
		for _, form := range p.forms(account) {
			if form != account {
				return form
			}
		}
	}
	return ""
}
