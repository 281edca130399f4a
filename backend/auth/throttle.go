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

	// The terminal takes no card while this many have failed within this time.
	manyCards       = 10
	manyCardsWithin = 2 * time.Minute
)

// ThrottledError refuses a guess, right or wrong, that comes too soon after wrong ones.
type ThrottledError struct{ Wait time.Duration }

func (e *ThrottledError) Error() string {
	return fmt.Sprintf("too many wrong tries: wait %v", e.Wait.Round(time.Second))
}

// Wait returns how long card must wait before its PIN is tried again.
func (a *Authenticator) Wait(prefix Prefix, card string) (time.Duration, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	f, err := a.failures(a.subject(prefix.Account(card)))
	return waitAfter(f), err
}

// ClearWait forgets the wrong PINs tried for card.
func (a *Authenticator) ClearWait(prefix Prefix, card string) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.clear(a.subject(prefix.Account(card)))
}

func (a *Authenticator) subject(account string) string {
	return hex.EncodeToString(a.key.Sum("throttle", account))
}

// An outcome is what a guess turned out to be.
type outcome int

const (
	unchecked outcome = iota // as in an outage; it counts neither way
	wrong
	right
)

func outcomeOf(isRight bool) outcome {
	if isRight {
		return right
	}
	return wrong
}

// guess runs check and counts its outcome, unless subject has to wait. A guess at
// a card also waits while the whole terminal does.
func (a *Authenticator) guess(subject string, atCard bool, check func() outcome) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	f, err := a.failures(subject)
	if err != nil {
		if atCard {
			return err
		}
		f = a.known[subject]
	}
	wait := waitAfter(f)
	if atCard {
		crowded, err := a.db.NthLatestFailure(manyCards, time.Now())
		if err != nil {
			return fmt.Errorf("read failed sign-ins: %w", err)
		}
		wait = max(wait, time.Until(crowded.Add(manyCardsWithin)))
	}
	if wait > 0 {
		return &ThrottledError{wait}
	}
	switch got := check(); {
	case got == wrong:
		f = store.Failures{Count: f.Count + 1, Last: time.Now()}
		if a.save(subject, f); !atCard {
			a.known[subject] = f
		}
	case got == right && f.Count > 0:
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
	delete(a.known, subject)
	return a.db.ClearFailures(subject)
}
