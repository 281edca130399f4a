// Package auth decides who may sign in. Start with [Authenticator.SignIn].
package auth

import (
	"cmp"
	"crypto/hmac"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"carrel/backend/auth/verdict"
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
	ErrBlocked          = errors.New("the card is blocked")
	ErrPassSpent        = errors.New("the pass has been used, or is for another day")
	// ErrUnavailable means that the card could not be checked. It wraps the reason, for staff.
	ErrUnavailable = errors.New("cards cannot be checked")
)

// An Authenticator checks and sets the secrets of one data folder.
// It is safe for concurrent use.
type Authenticator struct {
	db  *store.DB
	key secrets.Key

	*tally
}

// New returns an Authenticator for db, whose hashes were made with key.
// On a hub it raises GOMAXPROCS by two, so that a rush of sign-ins delays nothing else.
func New(db *store.DB, key secrets.Key) *Authenticator {
	if db != nil && db.OnHub() { // pseudonyms need no database
		spareThreads()
	}
	return &Authenticator{db: db, key: key, tally: newTally()}
}

// As returns a with the name under which a hub audits its changes. The two share their throttles.
func (a *Authenticator) As(actor string) *Authenticator {
	return &Authenticator{db: a.db.As(actor), key: a.key, tally: a.tally}
}

// Origin says what vouches for a visitor: one of these, or the name of a remote source.
type Origin string

// The origins that Carrel itself knows.
const (
	Local Origin = "local"
	Pass  Origin = "pass"
	Guest Origin = "guest"

	// ldapOrigin knows people by names, to which the rules of cards do not apply.
	ldapOrigin Origin = "ldap"
)

// A Visitor is someone who has been let in.
type Visitor struct {
	Origin      Origin
	Account     string // as the source knows them, whatever was typed; empty for a guest without a pass
	Name        string
	IdleTimeout time.Duration // 0 for the terminal's
	Limit       time.Duration // a guest's time; 0 for no limit of the visitor's own
	Born        string        // like 2015-03-31, or empty
	Category    string        // one a line

	aliases []string // the other names that lead to the account
	subject string   // of the throttle
	pinSum  []byte   // of the PIN that resumes the session
	vouched bool     // for by a hub
}

// IsGuest reports whether the visitor has no library card.
func (v Visitor) IsGuest() bool { return v.Origin == Pass || v.Origin == Guest }

// HasPIN reports whether any PIN would resume the visitor's session.
func (v Visitor) HasPIN() bool { return v.pinSum != nil }

// Aliases returns the other names that lead to the visitor's account, which [Visitor.Blocked] asks about too.
func (v Visitor) Aliases() []string { return slices.Clone(v.aliases) }

// WithAliases returns v with what [Visitor.Aliases] once returned.
func (v Visitor) WithAliases(aliases []string) Visitor {
	v.aliases = slices.Clone(aliases)
	return v
}

// SignIn returns the visitor whose card and PIN these are. An unknown card is
// treated exactly as a wrong PIN: the same work, the same error, the same throttle.
func (a *Authenticator) SignIn(rules Rules, card, pin string) (Visitor, error) {
	switch {
	case Account(card) == "":
		return Visitor{}, ErrEmptyCard
	case pin == "":
		return Visitor{}, ErrEmptyPIN
	}
	var found finding
	var subject string
	err := a.guess(throttle{subject: a.subject(rules.Prefix.stem(rules.typedName(card))), atCard: true, terminal: rules.Terminal}, func() (outcome, string) {
		found = a.find(rules, card, pin)
		subject = a.subject(rules.Prefix.stem(cmp.Or(found.visitor.Account, Account(card))))
		return found.outcome, subject
	})
	if err != nil {
		return Visitor{}, err
	}
	switch found.Verdict {
	case verdict.Accepted:
		found.visitor.subject, found.visitor.pinSum = subject, a.sum(pin)
		return found.visitor, nil
	case verdict.WrongPIN, verdict.Unknown:
		return Visitor{}, ErrWrongCredentials
	case verdict.Expired:
		if found.visitor.Origin == Pass {
			return Visitor{}, ErrPassSpent
		}
		return Visitor{}, ErrExpired
	case verdict.Blocked:
		return Visitor{}, ErrBlocked
	default:
		return Visitor{}, fmt.Errorf("%w: %s", ErrUnavailable, found.Detail)
	}
}

// Check tries a PIN for staff. It is neither throttled nor counted, and uses up no pass.
func (a *Authenticator) Check(rules Rules, card, pin string) verdict.Result {
	if pin == "" {
		return verdict.Because(verdict.WrongPIN, "the PIN is empty")
	}
	return a.find(rules, card, pin).Result
}

// Resume is [Authenticator.ResumeWithin] for a session that is in no hurry.
func (a *Authenticator) Resume(v Visitor, pin string) error {
	return a.ResumeWithin(v, pin, heldShare*longestWait)
}

// ResumeWithin checks the PIN of a visitor who is away, and whose session has the given time
// left. It needs neither a server nor the database, so no outage can keep them from their work.
func (a *Authenticator) ResumeWithin(v Visitor, pin string, left time.Duration) error {
	if pin == "" {
		return ErrEmptyPIN
	}
	end := time.Now().Add(left)
	fair := func(failed time.Time) time.Duration { return max(shortestWait, end.Sub(failed)/heldShare) }
	var isRight bool
	err := a.guess(throttle{subject: heldSubject(v.subject), longest: fair}, func() (outcome, string) {
		isRight = a.resumes(v, pin)
		return outcomeOf(isRight), ""
	})
	if err == nil && !isRight {
		return ErrWrongCredentials
	}
	return err
}

func (a *Authenticator) resumes(v Visitor, pin string) bool {
	if v.Origin == Local && !v.vouched { // staff may have changed the PIN since
		if patron, err := a.db.Patron(v.Account); err == nil || errors.Is(err, store.ErrNotFound) {
			return matches(a.key, patron.PINHash, pin)
		}
	}
	return hmac.Equal(v.pinSum, a.sum(pin))
}

// Pseudonym returns a keyed hash that stands for the visitor's card, for one
// purpose and no other. A guest has none.
func (a *Authenticator) Pseudonym(purpose string, prefix Prefix, v Visitor) string {
	if v.IsGuest() {
		return ""
	}
	account := v.Account
	if v.Origin != ldapOrigin {
		account = Account(account)
	}
	return hex.EncodeToString(a.key.Sum(purpose, prefix.trim(account))[:16])
}

func (a *Authenticator) sum(pin string) []byte { return a.key.Sum("pin", pin) }
