package admission

import (
	"context"
	"crypto/rand"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/settings"
)

// Local admits people to a terminal that stands alone, under one reading of its settings.
type Local struct {
	cards   Cards
	sources auth.Rules
	ledger  *Ledger
}

// NewLocal returns the admissions of f under s. All that share a ledger can report each other's grants.
func NewLocal(f *folder.Folder, a *auth.Authenticator, s settings.Settings, ledger *Ledger) *Local {
	return &Local{cards: Cards{DB: f.DB, Auth: a, Settings: s}, sources: f.Rules(s), ledger: ledger}
}

// Admit implements [Admissions].
func (l *Local) Admit(_ context.Context, c Credentials) (Grant, error) {
	visitor, err := Identify(l.cards.Auth, l.sources, l.cards.Settings, c)
	if err != nil {
		return Grant{}, err
	}
	grant := Grant{ID: rand.Text(), Visitor: visitor}
	if grant.UsedBefore, err = l.cards.CheckTimeLeft(grant, time.Now()); err != nil {
		return Grant{}, err
	}
	if err := l.cards.Spend(grant); err != nil {
		return Grant{}, err
	}
	l.ledger.open(grant.ID)
	return grant, nil
}

// Revoked implements [Admissions].
func (l *Local) Revoked(g Grant) bool { return l.cards.Revoked(g) }
