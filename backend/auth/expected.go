package auth

import (
	"encoding/hex"
	"errors"
	"slices"
	"strings"
	"time"

	"carrel/backend/invalid"
	"carrel/backend/store"
)

// Stranger is the origin of a card that only a server could vouch for, and that none has been asked about.
const Stranger Origin = "stranger"

// Expect returns whom staff mean by a card, without its PIN. It asks no server, and lets nobody in.
func (a *Authenticator) Expect(rules Rules, card string) (Visitor, error) {
	if strings.TrimSpace(card) == "" {
		return Visitor{}, invalid.Field("card", "the card is empty: type or scan its number")
	}
	if Account(card) == "" || invalid.Line(card, longestCard) != nil {
		return Visitor{}, invalid.Field("card", "%s is not a card: type or scan its number", invalid.Quote(card))
	}
	switch pass, err := a.db.Pass(Account(card)); {
	case err == nil && (pass.Used || pass.Day != today(rules.Zone)):
		return Visitor{}, ErrPassSpent
	case err == nil:
		return Visitor{Origin: Pass, Account: pass.Code, Limit: time.Duration(pass.Minutes) * time.Minute}, nil
	case !errors.Is(err, store.ErrNotFound):
		return Visitor{}, err
	}
	switch blocked, err := Blocked(a.db, rules.Prefix, card); {
	case err != nil:
		return Visitor{}, err
	case blocked:
		return Visitor{}, ErrBlocked
	}
	switch patron, err := lookUp(a.db, rules.Prefix, card); {
	case errors.Is(err, store.ErrNotFound):
		return Visitor{Origin: Stranger, Account: asTyped(card)}, nil
	case err == nil && patron.Expires != "" && patron.Expires < today(rules.Zone):
		return Visitor{}, ErrExpired
	default:
		return visitorOf(patron), err
	}
}

// asTyped keeps a name's hyphens, which may be all that tells it from another's.
func asTyped(card string) string {
	if isName(card) {
		return exactName(card)
	}
	return Account(card)
}

// Marks returns keyed hashes for one purpose: of the visitor's account, and then of all that [Authenticator.Expect]
// would have made of a name that leads to it. Unlike a pseudonym, a pass has one. A guest without a pass has none.
func (a *Authenticator) Marks(purpose string, prefix Prefix, v Visitor) (marks []string) {
	if v.Origin == Guest {
		return nil
	}
	names := []string{v.Account}
	for _, name := range append([]string{v.Account}, v.aliases...) {
		names = append(names, asTyped(strings.TrimSpace(name)))
	}
	for _, name := range names {
		if mark := hex.EncodeToString(a.key.Sum(purpose, prefix.trim(name))[:16]); !slices.Contains(marks, mark) {
			marks = append(marks, mark)
		}
	}
	return marks
}
