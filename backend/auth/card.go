package auth

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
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
