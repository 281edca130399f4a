package auth

import (
	"fmt"
	"log/slog"
	"time"

	"carrel/backend/store"
)

// forgetAfter is how long failures are kept without another.
const forgetAfter = 24 * time.Hour

// standing returns t's failures, with a [ThrottledError] if it has to wait.
func (a *Authenticator) standing(db *store.DB, t throttle) (store.Failures, error) {
	f, err := a.failures(db, t.subject)
	if err != nil {
		if t.atCard {
			return f, err
		}
		f = a.recall(a.known, t.subject)
	}
	if wait := t.wait(f); wait > 0 {
		return f, &ThrottledError{wait}
	}
	return f, nil
}

// count records an outcome, unless t has to wait. A right guess after no wrong one writes nothing.
func (a *Authenticator) count(t throttle, got outcome) error {
	defer a.lock(t.subject)()
	f, refusal := a.standing(a.db, t)
	if refusal != nil || got == unchecked || got == right && f.Count == 0 {
		return refusal
	}
	after := func() store.Failures {
		if got == right {
			return store.Failures{}
		}
		return store.Failures{Count: f.Count + 1, Last: time.Now()}
	}
	err := a.db.At(t.terminal).Atomically(func(tx *store.DB) error {
		if f, refusal = a.standing(tx, t); refusal != nil { // another hub may have counted since
			return refusal
		}
		return put(tx, t.subject, after())
	})
	if refusal != nil {
		return refusal
	}
	a.keepIfUnsaved(t.subject, after(), err)
	if !t.atCard {
		a.remember(a.known, t.subject, after())
	}
	return nil
}

func (a *Authenticator) failures(db *store.DB, subject string) (store.Failures, error) {
	f := a.recall(a.unsaved, subject)
	if stored, err := db.Failures(subject); err != nil && f.Count == 0 {
		return f, fmt.Errorf("read failed sign-ins: %w", err)
	} else if stored.Count > f.Count && stored.Last.After(f.Last) { // none is unsaved, or another hub has counted on
		f = stored
	}
	// A wait outlives restarts, so it has to use the wall clock. When that is
	// set back, the wait starts again instead of lasting for years.
	switch age := time.Since(f.Last); {
	case age < -clockSlack(db):
		f.Last = time.Now()
		a.keepIfUnsaved(subject, f, put(db, subject, f))
	case age > forgetAfter:
		f = store.Failures{}
	}
	return f, nil
}

// clockSlack is how far ahead another hub's clock may be without that being taken for a change of this one's.
func clockSlack(db *store.DB) time.Duration {
	if db.OnHub() {
		return time.Minute
	}
	return 0
}

func put(db *store.DB, subject string, f store.Failures) error {
	if f.Count == 0 {
		return db.ClearFailures(subject)
	}
	return db.PutFailures(subject, f, time.Now().Add(-forgetAfter))
}

// keepIfUnsaved takes the outcome of writing f.
func (a *Authenticator) keepIfUnsaved(subject string, f store.Failures, err error) {
	switch {
	case err == nil:
		f = store.Failures{}
	case f.Count == 0:
		slog.Warn("clear failed sign-ins", "err", err)
	default:
		slog.Warn("record a failed sign-in", "err", err)
	}
	a.remember(a.unsaved, subject, f)
}

func (a *Authenticator) clear(subject string) error {
	defer a.lock(subject)()
	a.remember(a.unsaved, subject, store.Failures{})
	a.remember(a.known, subject, store.Failures{})
	return a.db.ClearFailures(subject)
}
