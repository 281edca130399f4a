package auth

import (
	"errors"
	"strings"
	"time"

	"carrel/backend/invalid"
	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/store"
)

const (
	longestCard = 64
	longestName = 200
)

// PatronForm is a patron's details as staff type them.
type PatronForm struct {
	Card        string `json:"card"`
	Name        string `json:"name"`
	PIN         string `json:"pin"`
	Expires     string `json:"expires"`     // 2027-03-31, or empty
	IdleTimeout string `json:"idleTimeout"` // empty for the terminal's
	// These are for a hub's rules on who may sit where.
	Born     string `json:"born,omitempty"` // 2015-03-31, or empty
	Category string `json:"category,omitempty"`
}

// Validate says why the form cannot make a new patron, if it cannot.
func (f PatronForm) Validate() error {
	if _, err := f.parse(); err != nil {
		return err
	}
	if strings.TrimSpace(f.PIN) == "" {
		return invalid.Field("pin", "the PIN is empty: give the patron one")
	}
	return nil
}

// Patron returns the form as it is stored. Without a PIN it has no hash.
func (f PatronForm) Patron(key secrets.Key) (store.Patron, error) {
	p, err := f.parse()
	if err == nil && f.PIN != "" {
		p.PINHash = hash(key, f.PIN)
	}
	return p, err
}

func (f PatronForm) parse() (store.Patron, error) {
	p := store.Patron{
		Account:  Account(f.Card),
		Card:     strings.TrimSpace(f.Card),
		Name:     strings.TrimSpace(f.Name),
		Expires:  strings.TrimSpace(f.Expires),
		Born:     strings.TrimSpace(f.Born),
		Category: strings.TrimSpace(f.Category),
	}
	if p.Account == "" {
		return p, invalid.Field("card", "the card is empty: type or scan its number")
	}
	if err := invalid.Line(p.Card, longestCard); err != nil {
		return p, invalid.Field("card", "the card %v", err)
	}
	if p.Name == "" {
		return p, invalid.Field("name", "the name is empty: give the name that the patron will see")
	}
	if err := invalid.Line(p.Name, longestName); err != nil {
		return p, invalid.Field("name", "the name %v", err)
	}
	if err := invalid.Line(f.PIN, longestSecret); err != nil {
		return p, invalid.Field("pin", "the PIN %v", err)
	}
	if _, err := time.Parse(time.DateOnly, p.Expires); p.Expires != "" && err != nil {
		return p, invalid.Field("expires", "the expiry %s is not a date: write it like 2027-03-31", invalid.Quote(p.Expires))
	}
	if _, err := time.Parse(time.DateOnly, p.Born); p.Born != "" && (err != nil || p.Born < "1900" || p.Born > today(nil)) {
		return p, invalid.Field("born", "the birth date is not a day in the past: write it like 2015-03-31") // unquoted, as it may be a PIN too
	}
	if err := invalid.Line(p.Category, longestName); err != nil {
		return p, invalid.Field("category", "the category %v", err)
	}
	if typed := strings.TrimSpace(f.IdleTimeout); typed != "" {
		var err error
		if p.IdleTimeout, err = settings.ParseIdleTimeout(typed); err != nil {
			return p, invalid.Field("idleTimeout", "the patron's idle timeout %s %v", invalid.Quote(typed), err)
		}
	}
	return p, nil
}

// AddPatron adds a patron whose card is not yet taken, with or without the prefix.
func (a *Authenticator) AddPatron(prefix Prefix, f PatronForm) error {
	if err := f.Validate(); err != nil {
		return err
	}
	err := store.ErrExists
	if _, taken := lookUp(a.db, prefix, f.Card); taken != nil {
		err = a.putPatron(prefix, f, func(p store.Patron) error { return a.db.AddPatrons(p) })
	}
	if errors.Is(err, store.ErrExists) {
		return invalid.Field("card", "a patron already has the card %s: change or remove that patron", invalid.Quote(f.Card))
	}
	return err
}

// ChangePatron replaces a patron's details. An empty PIN keeps the old one.
func (a *Authenticator) ChangePatron(prefix Prefix, f PatronForm) error {
	return orUnknownCard(a.putPatron(prefix, f, a.db.ChangePatron), f.Card)
}

// ResetPIN gives a patron a new PIN, and ends any wait.
func (a *Authenticator) ResetPIN(prefix Prefix, card, pin string) error {
	p, err := lookUp(a.db, prefix, card)
	if err != nil {
		return orUnknownCard(err, card)
	}
	form := FormOf(p)
	form.PIN = pin
	if err := form.Validate(); err != nil {
		return err
	}
	return a.ChangePatron(prefix, form)
}

// FormOf returns a stored patron's details, without the PIN.
func FormOf(p store.Patron) PatronForm {
	form := PatronForm{Card: p.Card, Name: p.Name, Expires: p.Expires, Born: p.Born, Category: p.Category}
	if p.IdleTimeout > 0 {
		form.IdleTimeout = settings.FormatDuration(p.IdleTimeout)
	}
	return form
}

// RemovePatron needs no key, so it works while the keyring is out of reach.
func RemovePatron(db *store.DB, prefix Prefix, card string) error {
	p, err := lookUp(db, prefix, card)
	if err == nil {
		err = db.RemovePatron(p.Account)
	}
	return orUnknownCard(err, card)
}

func (a *Authenticator) putPatron(prefix Prefix, f PatronForm, put func(store.Patron) error) error {
	p, err := f.Patron(a.key)
	if err != nil {
		return err
	}
	if err := put(p); err != nil || f.PIN == "" {
		return err
	}
	return a.ClearWait(prefix, f.Card) // guesses at the old PIN say nothing about the new one
}

func orUnknownCard(err error, card string) error {
	if errors.Is(err, store.ErrNotFound) {
		return invalid.Field("card", "no patron has the card %s: check it against the list of patrons", invalid.Quote(card))
	}
	return err
}
