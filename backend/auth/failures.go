package auth

import (
	"fmt"
	"log/slog"
	"time"

	"carrel/backend/store"
)

// forgetAfter is how long failures are kept without another.
const forgetAfter = 24 * time.Hour

// The caller of each of these holds a.mu.

// standing returns t's failures, with a [ThrottledError] if it has to wait.
func (a *Authenticator) standing(t throttle) (store.Failures, error) {
	f, err := a.failures(t.subject)
	if err != nil {
		if t.atCard {
			return f, err
		}
		f = a.known[t.subject]
	}
	if wait := t.wait(f); wait > 0 {
		return f, &ThrottledError{wait}
	}
	return f, nil
}

// count records an outcome, unless t has to wait.
func (a *Authenticator) count(t throttle, got outcome) error {
	switch f, err := a.standing(t); {
	case err != nil:
		return err
	case got == wrong:
		f = store.Failures{Count: f.Count + 1, Last: time.Now()}
		if a.save(t.subject, f); !t.atCard {
			a.known[t.subject] = f
		}
	case got == right && f.Count > 0:
		if err := a.clear(t.subject); err != nil {
			slog.Warn("clear failed sign-ins", "err", err)
		}
	}
	return nil
}

func (a *Authenticator) failures(subject string) (store.Failures, error) {
	f, ok := a.unsaved[subject]
	if !ok {
		var err error
		if f, err = a.db.Failures(subject); err != nil {
			return f, fmt.Errorf("read failed sign-ins: %w", err)
		}
	}
	// A wait outlives restarts, so it has to use the wall clock. When that is
	// set back, the wait starts again instead of lasting for years.
	switch age := time.Since(f.Last); {
	case age < 0:
		f.Last = time.Now()
		a.save(subject, f)
	case age > forgetAfter:
		f = store.Failures{}
	}
	return f, nil
}

func (a *Authenticator) save(subject string, f store.Failures) {
	delete(a.unsaved, subject)
	if err := a.db.PutFailures(subject, f, time.Now().Add(-forgetAfter)); err != nil {
		slog.Warn("record a failed sign-in", "err", err)
		a.unsaved[subject] = f
	}
}

func (a *Authenticator) clear(subject string) error {
	delete(a.unsaved, subject)
	delete(a.known, subject)
	return a.db.ClearFailures(subject)
}
