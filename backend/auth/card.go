package auth

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"carrel/backend/store"
)

// Scanners may wrap a Codabar number in start and stop letters. Real cards may
// begin with a letter too, so only a pair around digits is dropped.
var codabar = regexp.MustCompile(`^[A-D]([0-9]+)[A-D]$`)

// Account returns the one name of a card, however it was typed or scanned.
// Spaces, hyphens and letter case do not count; leading zeros do.
func Account(card string) string {
	account := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.In(r, unicode.Dash, unicode.Cf) {
			return -1
		}
		return unicode.ToUpper(r)
	}, norm.NFKC.String(card))
	return codabar.ReplaceAllString(account, "$1")
}

// A Prefix is what all of a library's cards begin with, and patrons may leave out.
// Cards are stored as given, so that staff can change it.
type Prefix string

// Account is [Account] without the prefix.
func (p Prefix) Account(card string) string {
	if short := strings.TrimPrefix(Account(card), strings.ToUpper(string(p))); short != "" {
		return short
	}
	return Account(card)
}

// forms returns the accounts that card may be stored under, the full one first.
func (p Prefix) forms(card string) []string {
	short := p.Account(card)
	return slices.Compact([]string{strings.ToUpper(string(p)) + short, short})
}

func lookUp(db *store.DB, prefix Prefix, card string) (patron store.Patron, err error) {
	for _, form := range prefix.forms(card) {
		if patron, err = db.Patron(form); !errors.Is(err, store.ErrNotFound) {
			break
		}
	}
	return patron, err
}
