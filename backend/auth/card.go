package auth

import (
	"cmp"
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

// exactName is [Account] for a directory, where ann-marie is not annmarie. Only letter case does not count.
func exactName(name string) string { return strings.ToUpper(norm.NFKC.String(strings.TrimSpace(name))) }

// isName reports whether what was typed is mostly letters, and so no barcode.
func isName(typed string) bool {
	var balance int
	for _, r := range Account(typed) {
		if unicode.IsLetter(r) {
			balance++
		} else if unicode.IsDigit(r) {
			balance--
		}
	}
	return balance > 0
}

// spellings returns what a server is asked for, in order, until it knows one.
// What was typed comes first wherever it could be somebody else's once rewritten.
func (p Prefix) spellings(origin Origin, card string) []string {
	typed, full := strings.TrimSpace(card), p.forms(card)[0]
	all := []string{full, Account(card), typed}
	switch {
	case origin == ldapOrigin && isName(card):
		all = []string{typed, string(p) + typed}
	case isName(card), origin == ldapOrigin && exactName(card) != Account(card):
		all = []string{typed, full, Account(card)}
	}
	var distinct []string
	for _, spelling := range all {
		if !slices.Contains(distinct, spelling) {
			distinct = append(distinct, spelling)
		}
	}
	return distinct
}

// A Prefix is what all of a library's cards begin with, and patrons may leave out.
// Cards are stored as given, so that staff can change it.
type Prefix string

// Account is [Account] without the prefix.
func (p Prefix) Account(card string) string { return p.trim(Account(card)) }

func (p Prefix) trim(account string) string {
	return cmp.Or(strings.TrimPrefix(account, strings.ToUpper(string(p))), account)
}

// stem drops the prefix however often it was typed.
func (p Prefix) stem(account string) string {
	for short := p.trim(account); short != account; short = p.trim(account) {
		account = short
	}
	return account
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
