package admission

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/problem"
	"carrel/backend/settings"
	"carrel/backend/store"
)

// Local admits people to a terminal that stands alone, under one reading of its settings.
type Local struct {
	db       *store.DB
	auth     *auth.Authenticator
	settings settings.Settings
	cards    auth.Rules
	ledger   *Ledger
}

// NewLocal returns the admissions of f under s. All that share a ledger can report each other's grants.
func NewLocal(f *folder.Folder, a *auth.Authenticator, s settings.Settings, ledger *Ledger) *Local {
	return &Local{db: f.DB, auth: a, settings: s, cards: f.Rules(s), ledger: ledger}
}

// Admit implements [Admissions].
func (l *Local) Admit(_ context.Context, c Credentials) (Grant, error) {
	visitor, err := l.identify(c)
	if err != nil {
		return Grant{}, err
	}
	grant, now, rules := Grant{ID: rand.Text(), Visitor: visitor}, time.Now(), RulesOf(l.settings)
	if !visitor.IsGuest() {
		// Read even without a limit, as one may be switched on during the visit.
		day := allowance.Day(now)
		if grant.UsedBefore, err = l.db.Usage(l.usagePseudonym(visitor, day), day); err != nil && rules.Counts(grant.Visit(now)) {
			return Grant{}, fmt.Errorf("read today's use: %w", err)
		}
	}
	if err := rules.CheckTimeLeft(grant.Visit(now)); err != nil {
		return Grant{}, err
	}
	refund, err := l.auth.Spend(visitor)
	if err != nil {
		return Grant{}, err
	}
	l.ledger.open(grant.ID, refund)
	return grant, nil
}

func (l *Local) identify(c Credentials) (auth.Visitor, error) {
	switch {
	case !c.Guest:
		return l.auth.SignIn(l.cards, c.Card, c.PIN)
	case !l.settings.Guests:
		return auth.Visitor{}, problem.ErrNotAllowed
	}
	return auth.NewGuest(l.settings.GuestLimit), nil
}

// Revoked reports whether the visitor's card has been blocked or removed.
func (l *Local) Revoked(g Grant) bool {
	if g.Origin == auth.Guest {
		return false
	}
	blocked, _ := g.Blocked(l.db, l.cards.Prefix)
	_, err := l.db.Patron(g.Account)
	return blocked || g.Origin == auth.Local && errors.Is(err, store.ErrNotFound)
}

// usagePseudonym differs from day to day.
func (l *Local) usagePseudonym(v auth.Visitor, day string) string {
	return l.auth.Pseudonym("usage "+day, l.cards.Prefix, v)
}
