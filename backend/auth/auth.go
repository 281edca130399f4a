// Package auth decides who may sign in. Start with [Authenticator].
package auth

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"carrel/backend/secrets"
	"carrel/backend/store"
)

// Why a sign-in is refused. See also [ThrottledError].
var (
	ErrEmptyCard = errors.New("the card is empty")
	ErrEmptyPIN  = errors.New("the PIN is empty")
	// ErrWrongCredentials does not say which, so that it gives away no card numbers.
	ErrWrongCredentials = errors.New("the card or the PIN is wrong")
	ErrWrongPassword    = errors.New("the staff password is wrong")
	ErrExpired          = errors.New("the card has expired")
)

// An Authenticator checks and sets the secrets of one data folder.
// It is safe for concurrent use.
type Authenticator struct {
	db  *store.DB
	key secrets.Key

	mu sync.Mutex // held for a whole guess, so that guesses made at once are all counted
	// unsaved holds the failures that the database would not take,
	// so that a full disk does not lift the throttle.
	unsaved map[string]store.Failures
}

// New returns an Authenticator for db, whose hashes were made with key.
func New(db *store.DB, key secrets.Key) *Authenticator {
	return &Authenticator{db: db, key: key, unsaved: make(map[string]store.Failures)}
}

// SignIn returns the patron whose card and PIN these are. An unknown card is
// treated exactly as a wrong PIN: the same work, the same error, the same throttle.
func (a *Authenticator) SignIn(card, pin string) (store.Patron, error) {
	account := Account(card)
	switch {
	case account == "":
		return store.Patron{}, ErrEmptyCard
	case pin == "":
		return store.Patron{}, ErrEmptyPIN
	}
	patron, err := a.db.Patron(account)
	if errors.Is(err, store.ErrNotFound) {
		patron.PINHash = decoyHash
	} else if err != nil {
		return store.Patron{}, fmt.Errorf("look up the card: %w", err)
	}
	if err := a.guess(a.subject(account), patron.PINHash, pin, ErrWrongCredentials); err != nil {
		return store.Patron{}, err
	}
	if patron.Expires != "" && patron.Expires < time.Now().Format(time.DateOnly) {
		return store.Patron{}, ErrExpired
	}
	return patron, nil
}

// Resume checks the PIN of a patron who is already signed in, under the same throttle.
// A card that has expired since then still gets its session back.
func (a *Authenticator) Resume(patron store.Patron, pin string) error {
	if _, err := a.SignIn(patron.Account, pin); !errors.Is(err, ErrExpired) {
		return err
	}
	return nil
}
