package auth

import (
	"encoding/hex"
	"fmt"
	"log/slog"
	"time"

	"carrel/backend/store"
)

const (
	freeGuesses = 5
	firstWait   = time.Minute
	longestWait = time.Hour
	forgetAfter = 24 * time.Hour // without another failure
)

// ThrottledError refuses a guess, right or wrong, that comes too soon after wrong ones.
type ThrottledError struct{ Wait time.Duration }

func (e *ThrottledError) Error() string {
	return fmt.Sprintf("too many wrong tries: wait %v", e.Wait.Round(time.Second))
}

// Wait returns how long card must wait before its PIN is tried again.
func (a *Authenticator) Wait(card string) (time.Duration, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	f, err := a.failures(a.subject(Account(card)))
	return waitAfter(f), err
}

// ClearWait forgets the wrong PINs tried for card.
func (a *Authenticator) ClearWait(card string) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.clear(a.subject(Account(card)))
}

func (a *Authenticator) subject(account string) string {
	return hex.EncodeToString(a.key.Sum("throttle", account))
}

// guess checks secret against a stored hash, unless subject has to wait.
func (a *Authenticator) guess(subject, stored, secret string, ifWrong error) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	f, err := a.failures(subject)
	if err != nil {
		return err
	}
	if wait := waitAfter(f); wait > 0 {
		return &ThrottledError{wait}
	}
	if !matches(a.key, stored, secret) {
		a.save(subject, store.Failures{Count: f.Count + 1, Last: time.Now()})
		return ifWrong
	}
	if f.Count > 0 {
		if err := a.clear(subject); err != nil {
			slog.Warn("clear failed sign-ins", "err", err)
		}
	}
	return nil
}

func waitAfter(f store.Failures) time.Duration {
	if f.Count < freeGuesses {
		return 0
	}
	doublings := min(f.Count-freeGuesses, 10) // enough to pass longestWait
	return max(0, time.Until(f.Last.Add(min(firstWait<<doublings, longestWait))))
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
	return a.db.ClearFailures(subject)
}
