package admission

import (
	"errors"
	"fmt"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/problem"
	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/store"
)

// Identify returns the visitor whose credentials these are.
func Identify(a *auth.Authenticator, sources auth.Rules, s settings.Settings, c Credentials) (auth.Visitor, error) {
	switch {
	case !c.Guest:
		return a.SignIn(sources, c.Card, c.PIN)
	case !s.Guests:
		return auth.Visitor{}, problem.ErrNotAllowed
	}
	return auth.NewGuest(s.GuestLimit), nil
}

// AskedServer reports whether the outcome of [Identify] shows if the library's SIP2 or LDAP server works.
func AskedServer(v auth.Visitor, err error) bool {
	return errors.Is(err, auth.ErrUnavailable) || err == nil && v.Origin != auth.Local && !v.IsGuest()
}

// Cards applies a library's rules to what it has stored about cards: their blocks, passes
// and daily time. A lone terminal and a hub both go through it.
type Cards struct {
	DB       *store.DB
	Auth     *auth.Authenticator // only for its key
	Settings settings.Settings
}

// Pseudonym returns a keyed hash that stands for g's card, for one purpose. A guest has none.
func (c Cards) Pseudonym(purpose string, g Grant) string {
	return c.Auth.Pseudonym(purpose, auth.Prefix(c.Settings.CardPrefix), g.Visitor)
}

// usagePseudonym differs from day to day.
func (c Cards) usagePseudonym(g Grant, day string) string { return c.Pseudonym("usage "+day, g) }

// Revoked reports whether g's card has been blocked or removed. Where it cannot tell, it has not.
func (c Cards) Revoked(g Grant) bool {
	if g.Origin == auth.Guest {
		return false
	}
	if blocked, _ := g.Blocked(c.DB, auth.Prefix(c.Settings.CardPrefix)); blocked || g.Origin != auth.Local {
		return blocked
	}
	_, err := c.DB.Patron(g.Account)
	return errors.Is(err, store.ErrNotFound)
}

// CheckTimeLeft returns the time that g's card has used on now's date, and fails if that was all it had.
func (c Cards) CheckTimeLeft(g Grant, now time.Time) (used time.Duration, err error) {
	rules, day := RulesOf(c.Settings), allowance.Day(now)
	if !g.IsGuest() { // even without a limit, as one may be switched on during the visit
		if g.UsedBefore, err = c.DB.Usage(c.usagePseudonym(g, day), day); err != nil && rules.Counts(g.Visit(now)) {
			return 0, fmt.Errorf("read today's use: %w", err)
		}
	}
	return g.UsedBefore, rules.CheckTimeLeft(g.Visit(now))
}

// Charge charges what a visit of the given length owes beyond paid, and returns all that is paid then.
func (c Cards) Charge(g Grant, began time.Time, paid, length time.Duration) (time.Duration, error) {
	for _, owed := range RulesOf(c.Settings).Charges(g.Visit(began), paid, length) {
		if err := c.DB.AddUsage(c.usagePseudonym(g, owed.Day), owed.Day, owed.Length); err != nil {
			return paid, err
		}
		paid += owed.Length
	}
	return paid, nil
}

// Spend uses up g's pass, if it has one.
func (c Cards) Spend(g Grant) error {
	_, err := auth.New(c.DB, secrets.Key{}).Spend(g.Visitor) // which needs no key
	return err
}

// Refund undoes Spend.
func (c Cards) Refund(g Grant) error {
	if g.Origin != auth.Pass {
		return nil
	}
	if err := c.DB.MarkPass(g.Account, false); !errors.Is(err, store.ErrNotFound) {
		return err
	}
	return nil // it is so old that it has been dropped
}
