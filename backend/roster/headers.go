package roster

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A guess is what a header's words suggest. The zero guess is "nothing".
type guess struct {
	field field
	sense sense
	sure  bool // no word of the header speaks against it
	// secondBest marks a login, which gives way to a card, and a password, which gives way to a PIN.
	secondBest bool
}

func guessFrom(header string) guess {
	s := senseOf(header)
	as := func(f field, allowed sense) guess { return guess{field: f, sense: s, sure: s.only(allowed)} }
	secondBest := func(g guess) guess { g.secondBest = true; return g }
	const holder = ofCard | ofUser
	switch {
	case s.has(ofBlock):
		return as(blocked, ofBlock|ofStatus|ofEnd|holder)
	case s.has(ofExpiry), s.has(ofValidity) && s.has(ofEnd|ofDate), s.has(ofEnd) && s.has(ofDate|ofCard|ofFiller):
		return as(expires, ofExpiry|ofValidity|ofEnd|ofDate|holder)
	case s.has(ofValidity):
		return guess{field: expires, sense: s}
	case s.has(ofActive):
		return as(active, ofActive|ofStatus|holder)
	case s.has(ofStatus):
		return as(blocked, ofStatus|holder)
	case s.has(ofPIN):
		return as(pin, ofPIN|ofPassword|ofNumber|holder)
	case s.has(ofPassword):
		return secondBest(as(pin, ofPassword|ofNumber|ofLogin|holder))
	case s.has(ofCard) && !s.has(ofName|ofDate|ofOther):
		return as(card, ofNumber|holder)
	case s.has(ofLogin), s.has(ofUser) && s.has(ofName|ofNumber) && !s.has(ofFirst|ofLast), s == ofUser, fold(header) == "用户名":
		return secondBest(as(card, ofLogin|ofUser|ofName|ofNumber|ofFirst))
	case s.has(ofFirst) && s.has(ofLast), s.has(ofBoth) && s.has(ofFirst|ofLast), fold(header) == "nomprenom":
		return as(name, ofName|ofFirst|ofLast|ofBoth)
	case s.has(ofFirst):
		return as(first, ofFirst|ofName|ofUser)
	case s.has(ofLast):
		return as(last, ofLast|ofName|ofUser)
	case s.has(ofName) && !slices.Contains([]string{"libraryname", "accountname"}, fold(header)):
		return as(name, ofName)
	}
	return guess{sense: s}
}

// headerScore counts the fields that a row names, and is 0 unless one of them is the card.
func headerScore(cells []string) int {
	named := make(map[field]bool)
	mayNameCard := false
	for _, cell := range cells {
		if longNumber.MatchString(cell) {
			continue
		}
		g := guessFrom(cell)
		if g.sure {
			named[g.field] = true
		}
		mayNameCard = mayNameCard || g.field == card && !g.secondBest
	}
	switch {
	case named[card]:
		return len(named)
	case mayNameCard && len(named) > 0:
		return len(named) + 1
	}
	return 0
}

var (
	longNumber   = regexp.MustCompile(`\d\d`)
	columnNumber = regexp.MustCompile(`(?i)^(field|column|col|columna|campo|colonne|champ|spalte|feld|列|عمود)[ _]?\d{1,2}$`)
)

// findHeader returns the index of the row that names a card and the most fields, or -1.
func findHeader(rows []row) (index, score int) {
	index = -1
	for i, r := range rows {
		if s := headerScore(r.cells); s > score {
			index, score = i, s
		}
		if index >= 0 && slices.ContainsFunc(r.cells, isDigits) && i > index {
			break // the patrons have begun
		}
	}
	return index, score
}

// findOtherHeader returns the index of a header that names no card, or -1. It comes before any row with a number.
func findOtherHeader(rows []row) int {
	for i, r := range rows {
		known := 0
		for _, cell := range r.cells {
			switch g := guessFrom(cell); {
			case columnNumber.MatchString(cell):
				known++
			case len(r.cells) > 1 && hasDigit(cell) && !isProse(cell):
				return -1
			case g.sense != 0 && !g.sense.has(ofUnknown):
				known++
			}
		}
		if known >= 2 {
			return i
		}
	}
	return -1
}

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }
