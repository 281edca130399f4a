package auth

import (
	"crypto/hmac"
	"crypto/rand"
	"encoding/hex"
	"errors"
	"fmt"
	"math/big"
	"time"
	"unicode/utf8"

	"carrel/backend/auth/verdict"
	"carrel/backend/invalid"
	"carrel/backend/store"
)

const (
	mostPasses       = 500
	longestPass      = 24 * 60
	shortestGuestPIN = 4
	// passesKept is for how many days an old pass is still told from a mistyped one.
	passesKept = 7
)

// A Ticket is a new pass. Its PIN cannot be read again.
type Ticket struct {
	Card    string `json:"card"`
	PIN     string `json:"pin"`
	Minutes int    `json:"minutes"`
	Day     string `json:"day"`
}

// MakePasses makes a batch of passes, each good for one session today.
func (a *Authenticator) MakePasses(count, minutes int) ([]Ticket, error) {
	return a.MakePassesIn(time.Local, count, minutes)
}

// MakePassesIn is [Authenticator.MakePasses] for the day that it is in zone. Nil is this machine's.
func (a *Authenticator) MakePassesIn(zone *time.Location, count, minutes int) ([]Ticket, error) {
	if count < 1 || count > mostPasses {
		return nil, invalid.Field("count", "cannot make %d passes: ask for 1 to %d", count, mostPasses)
	}
	if minutes < 1 || minutes > longestPass {
		return nil, invalid.Field("minutes", "a pass cannot last %d minutes: give 1 to %d", minutes, longestPass)
	}
	for {
		tickets, passes := make([]Ticket, count), make([]store.Pass, count)
		for i := range tickets {
			// All digits, for the keypad. No library's cards are likely to begin like this.
			t := Ticket{Card: "00" + digits(8), PIN: digits(4), Minutes: minutes, Day: today(zone)}
			tickets[i], passes[i] = t, store.Pass{Code: t.Card, PINSum: a.passSum(t.Card, t.PIN), Minutes: minutes, Day: t.Day}
		}
		if err := a.db.AddPasses(passes, time.Now().AddDate(0, 0, -passesKept).Format(time.DateOnly)); !errors.Is(err, store.ErrExists) {
			return tickets, err
		}
	}
}

func digits(n int) string {
	number, _ := rand.Int(rand.Reader, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)) // never fails
	return fmt.Sprintf("%0*d", n, number)
}

// passSum needs no Argon2id: a pass is worth one session, for one day.
func (a *Authenticator) passSum(code, pin string) string {
	return hex.EncodeToString(a.key.Sum("pass "+code, pin))
}

func (a *Authenticator) findPass(code, pin, today string) finding {
	pass, err := a.db.Pass(code)
	found := finding{visitor: Visitor{Origin: Pass, Account: code, Limit: time.Duration(pass.Minutes) * time.Minute}}
	switch {
	case errors.Is(err, store.ErrNotFound):
		found.Verdict = verdict.Unknown
	case err == nil && !hmac.Equal([]byte(pass.PINSum), []byte(a.passSum(code, pin))):
		found.Verdict, found.outcome = verdict.Unknown, wrong // unknown, so that it takes the usual time
	case err != nil:
		found.Result = verdict.Because(verdict.Unavailable, "look up the pass: %v", err)
	case pass.Used || pass.Day != today:
		found.Result = verdict.Because(verdict.Expired, "%v", ErrPassSpent)
	default:
		found.Verdict = verdict.Accepted
	}
	return found
}

// Spend uses up the visitor's pass, if they have one. refund gives it back.
func (a *Authenticator) Spend(v Visitor) (refund func() error, err error) {
	if v.Origin != Pass {
		return func() error { return nil }, nil
	}
	if err := a.db.MarkPass(v.Account, true); errors.Is(err, store.ErrNotFound) {
		return nil, ErrPassSpent
	} else if err != nil {
		return nil, fmt.Errorf("use up the pass: %w", err)
	}
	return func() error { return a.db.MarkPass(v.Account, false) }, nil
}

// NewGuest returns a visitor who has shown nothing.
func NewGuest(limit time.Duration) Visitor {
	return Visitor{Origin: Guest, Limit: limit, subject: rand.Text()}
}

// SetPIN lets a guest choose the PIN that will resume their session.
func (a *Authenticator) SetPIN(guest *Visitor, pin string) error {
	if utf8.RuneCountInString(pin) < shortestGuestPIN || invalid.Line(pin, longestSecret) != nil {
		return invalid.Field("pin", "choose a PIN of %d to %d characters", shortestGuestPIN, longestSecret)
	}
	guest.pinSum = a.sum(pin)
	return nil
}
