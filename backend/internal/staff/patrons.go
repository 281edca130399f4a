package staff

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"carrel/backend/auth"
	"carrel/backend/auth/verdict"
	"carrel/backend/internal/problem"
	"carrel/backend/store"
)

const patronsPerPage = 50

// PatronsPage is the start of a list of patrons.
type PatronsPage struct {
	Patrons []Patron `json:"patrons"`
	More    bool     `json:"more"`
}

// Patron is one row of a [PatronsPage].
type Patron struct {
	auth.PatronForm       // without the PIN
	HasPIN          bool  `json:"hasPin"`
	Blocked         bool  `json:"blocked"`
	WaitSeconds     int64 `json:"waitSeconds"`
}

// Patrons returns the first patrons whose card or name contains search.
func (s *Service) Patrons(search string) (PatronsPage, error) {
	a, rules, err := s.accounts()
	if err != nil {
		return PatronsPage{}, err
	}
	found, err := s.folder.DB.Patrons(strings.TrimSpace(search), patronsPerPage+1)
	if err != nil {
		return PatronsPage{}, fmt.Errorf("list patrons: %w", err)
	}
	page := PatronsPage{Patrons: []Patron{}, More: len(found) > patronsPerPage}
	for _, p := range found[:min(len(found), patronsPerPage)] {
		wait, waitErr := a.Wait(rules.Prefix, p.Card)
		blocked, blockErr := auth.Blocked(s.folder.DB, rules.Prefix, p.Card)
		if err := errors.Join(waitErr, blockErr); err != nil {
			return PatronsPage{}, err
		}
		page.Patrons = append(page.Patrons, Patron{auth.FormOf(p), p.PINHash != "", blocked, problem.Seconds(wait)})
	}
	return page, nil
}

// AddPatron adds a patron whose card is not yet taken.
func (s *Service) AddPatron(form auth.PatronForm) error {
	return s.withAccounts(func(a *auth.Authenticator, prefix auth.Prefix) error { return a.AddPatron(prefix, form) })
}

// ChangePatron replaces a patron's details. An empty PIN keeps the old one.
func (s *Service) ChangePatron(form auth.PatronForm) error {
	return s.withAccounts(func(a *auth.Authenticator, prefix auth.Prefix) error { return a.ChangePatron(prefix, form) })
}

// ResetPIN gives a patron a new PIN, and ends any wait.
func (s *Service) ResetPIN(card, pin string) error {
	return s.withAccounts(func(a *auth.Authenticator, prefix auth.Prefix) error { return a.ResetPIN(prefix, card, pin) })
}

// RemovePatron removes the patron who has card, which ends their session.
func (s *Service) RemovePatron(card string) error {
	if err := s.ownsCards(); err != nil {
		return err
	}
	prefix, err := s.prefix()
	if err != nil {
		return err
	}
	return s.apply(auth.RemovePatron(s.folder.DB, prefix, card))
}

// ClearWait lets a card try its PIN again at once.
func (s *Service) ClearWait(card string) error {
	return s.withAccounts(func(a *auth.Authenticator, prefix auth.Prefix) error {
		// The event comes first, so that no wait is lifted without one.
		if err := s.folder.DB.Record(store.Event{At: time.Now(), Kind: store.WaitCleared}); err != nil {
			return err
		}
		return a.ClearWait(prefix, card)
	})
}

// CheckPIN tries a card and PIN against every source. It is neither throttled nor counted, and uses up no pass.
func (s *Service) CheckPIN(card, pin string) (verdict.Result, error) {
	a, rules, err := s.accounts()
	if err != nil {
		return verdict.Result{}, err
	}
	return a.Check(rules, card, pin), nil
}
