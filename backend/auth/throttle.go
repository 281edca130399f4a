package auth

import (
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"carrel/backend/store"
)

const (
	freeGuesses = 5
	firstWait   = time.Minute
	longestWait = time.Hour
	// staffWait never doubles, or anyone could keep staff out with a guess an hour.
	staffWait = time.Minute
	// A wait at a held session takes at most this share of the time that it had left,
	// so that its owner gets a turn, and at least shortestWait, so that guessing stays slow.
	heldShare    = 4
	shortestWait = 5 * time.Second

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
	f, err := a.failures(a.db, a.subject(prefix.stem(Account(card))))
	return throttle{}.wait(f), err
}

// ClearWait forgets the wrong PINs tried for card, or for a directory's name.
func (a *Authenticator) ClearWait(prefix Prefix, card string) (err error) {
	for _, account := range slices.Compact([]string{Account(card), exactName(card)}) {
		subject := a.subject(prefix.stem(account))
		err = errors.Join(err, a.clear(subject), a.clear(heldSubject(subject)))
	}
	return err
}

func (a *Authenticator) subject(account string) string {
	return hex.EncodeToString(a.key.Sum("throttle", account))
}

// heldSubject counts guesses at a held session apart, as they need no card and must not lock one.
func heldSubject(subject string) string { return "held " + subject }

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

// A throttle slows the guesses at one secret.
type throttle struct {
	subject string
	// atCard makes it wait while the whole terminal does. Others work without the database.
	atCard   bool
	terminal string // of a hub
	// longest, if set, bounds the wait that follows a failure at the given time.
	longest func(failed time.Time) time.Duration
}

func (t throttle) wait(f store.Failures) time.Duration {
	if f.Count < freeGuesses {
		return 0
	}
	wait := min(firstWait<<min(f.Count-freeGuesses, 10), longestWait) // enough doublings to pass it
	if t.longest != nil {
		wait = min(wait, t.longest(f.Last))
	}
	return max(0, time.Until(f.Last.Add(wait)))
}

// guess runs check and counts its outcome, unless t has to wait. check may name the
// subject that it turned out to be about; then that one is counted too, and may have to wait.
//
// No lock is held during check, which may ask a server. So the waits are looked at
// again afterwards: of guesses made at once, no more are answered than one by one.
func (a *Authenticator) guess(t throttle, check func() (got outcome, subject string)) error {
	if err := a.mayGuess(t); err != nil {
		return err
	}
	got, subject := check()

	if subject == "" || subject == t.subject {
		return a.count(t, got)
	}
	if _, err := a.standing(a.db, t); err != nil {
		return err
	}
	err := a.count(throttle{subject: subject, atCard: true, terminal: t.terminal}, got)
	if err != nil {
		got = wrong // whatever it was, so that nothing can be learnt, and the server is spared
	}
	if alias := a.count(t, got); err == nil {
		err = alias
	}
	return err
}

func (a *Authenticator) mayGuess(t throttle) error {
	f, err := a.standing(a.db, t)
	if _, waits := errors.AsType[*ThrottledError](err); !t.atCard || err != nil && !waits {
		return err
	}
	crowded, err := a.db.At(t.terminal).NthLatestFailure(manyCards, time.Now())
	if err != nil {
		return fmt.Errorf("read failed sign-ins: %w", err)
	}
	if wait := max(t.wait(f), time.Until(crowded.Add(manyCardsWithin))); wait > 0 {
		return &ThrottledError{wait}
	}
	return nil
}
