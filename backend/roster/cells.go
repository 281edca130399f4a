package roster

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"carrel/backend/invalid"
)

const formatAsText = "export the file again, and format that column as text before a spreadsheet opens it"

var (
	rounded   = regexp.MustCompile(`^\d([.,]\d+[Ee]\+?|[Ee]\+)\d+$`)
	formatted = regexp.MustCompile(`^(\d+[.,]00?|\d{1,3}([,.'’]\d{3})+([.,]00?)?)$`)
	// Several cards in one cell. Spaces alone may only group one card's digits.
	severalCards = regexp.MustCompile(`[;,|\r\n\t；，、،]|\d{7}\pL?[\s/&+]+(\pL+ )?\pL{0,3}\d{7}`)
	// In turn: crypt and PHC, LDAP, Django, hex digests, digests in base64, and a mask.
	hashed = regexp.MustCompile(`^(\$[\w-]+\$.{16,}|\{[\w-]+\}.{13,}|\w+\$.+\$.{16,}|\*?[[:xdigit:]]{32,}|[\w+/]{21}[AQgw]|[\w+/]{22,}==?|[*•]{3,})$`)

	cellErrors   = []string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
	placeholders = []string{"", "na", "nan", "inf", "none", "null", "unknown"} // folded
)

// newRow tidies cells in place, and reports whether any is filled.
func newRow(line int, cells []string, done float64) (row, bool) {
	width := 0
	for i, cell := range cells {
		if cells[i] = tidy(cell); cells[i] != "" {
			width = i + 1
		}
	}
	return row{line, cells[:width], done}, width > 0
}

// tidy drops padding, databases' words for nothing, and the wrappings that keep a spreadsheet off leading zeros.
func tidy(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\x1a' || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
	})
	switch {
	case cell == "NULL" || cell == `\N`:
		return ""
	case len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`):
		return cell[2 : len(cell)-1]
	case strings.HasPrefix(cell, "'") && isDigits(cell[1:]):
		return cell[1:]
	}
	return cell
}

func isDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

// isLettered reports whether s is capitals and then digits, like K5521. Such a card needs no slower check.
func isLettered(s string) bool {
	digits := strings.TrimLeftFunc(s, func(r rune) bool { return r >= 'A' && r <= 'Z' })
	return len(digits) < len(s) && isDigits(digits)
}

// patron reads a row. The expiry comes apart, as later rows may be needed to settle it.
func (l *layout) patron(r row) (p Patron, expiry date, err error) {
	if len(r.cells) > l.width && !l.isWorkbook {
		return p, expiry, invalid.Field("columns", "the row has %d columns, not %d: put quotes around text that holds the separator, or name every column in the header or %s",
			len(r.cells), l.width, columnsOption)
	}
	p = Patron{Card: l.cell(r, card), PIN: l.cell(r, pin), Name: l.fullName(r), Category: strings.Join(strings.Fields(l.cell(r, category)), " ")}
	if p.PIN == "!" { // Koha's mark for no password
		p.PIN = ""
	}
	for _, text := range []string{p.Card, p.PIN, p.Name} {
		if slices.Contains(cellErrors, text) {
			return p, expiry, errors.New("a cell holds a formula with no result: correct it in the spreadsheet, and save again")
		}
		if strings.ContainsRune(text, unicode.ReplacementChar) {
			return p, expiry, invalid.Field("encoding", "a letter is unreadable: export the file again as UTF-8, or change %s", encodingOption)
		}
	}
	if err := l.checkIsPatron(r, p); err != nil {
		return p, expiry, err
	}
	if err := checkCard(p.Card); err != nil {
		return p, expiry, err
	}
	if err := checkPIN(p.PIN); err != nil {
		return p, expiry, err
	}
	expiry, ok := parseDate(l.cell(r, expires))
	if !ok {
		return p, expiry, fmt.Errorf("the expiry %s is not a date: write it like 2027-03-31, or leave it empty", invalid.Quote(l.cell(r, expires)))
	}
	for _, i := range l.at[blocked] {
		if i < len(r.cells) {
			yes, ok := parseBlock(r.cells[i])
			if !ok {
				return p, expiry, fmt.Errorf("%s does not say whether the card is blocked: write yes or no", invalid.Quote(r.cells[i]))
			}
			p.Blocked = p.Blocked || yes
		}
	}
	for _, i := range l.at[active] {
		inactive, ok := parseInactive(r.cell(i))
		if !ok {
			return p, expiry, fmt.Errorf("%s does not say whether the card is active: write yes or no", invalid.Quote(r.cell(i)))
		}
		p.Blocked = p.Blocked || inactive
	}
	return p, expiry, nil
}

func (l *layout) fullName(r row) string {
	given, family, whole := l.cell(r, first), l.cell(r, last), l.cell(r, name)
	switch {
	case whole == "" && isHan(given+family):
		whole = family + given
	case whole == "":
		whole = given + " " + family
	case l.at[last] == nil && !strings.Contains(whole, given): // as in "Prénom, Nom"
		whole = given + " " + whole
	case l.at[first] == nil && !strings.Contains(whole, family): // as in "Name, Surname"
		whole += " " + family
	}
	return norm.NFC.String(strings.Join(strings.Fields(whole), " "))
}

func checkCard(text string) error {
	switch {
	case isDigits(text) || isLettered(text):
	case text == "":
		return invalid.Field("skipNoCard", "the card is empty: fill it in, or leave out rows without a card (--skip-no-card)")
	case rounded.MatchString(text):
		return fmt.Errorf("the card %s was rounded by a spreadsheet, and its digits are lost: %s", invalid.Quote(text), formatAsText)
	case formatted.MatchString(text):
		return fmt.Errorf("the card %s was rewritten as a number: %s", invalid.Quote(text), formatAsText)
	case severalCards.MatchString(text):
		return errors.New("the card's cell holds several values: keep one card, or give each a row of its own")
	case slices.Contains(placeholders, fold(text)):
		return fmt.Errorf("%s is not a card: fill it in, or delete the line", invalid.Quote(text))
	}
	return nil
}

func checkPIN(text string) error {
	switch {
	case text == "" || isDigits(text) && len(text) < 32:
	case hashed.MatchString(text):
		return invalid.Field("noPins", "the PIN column holds a hash or a mask, not the PIN itself: import without PINs (--no-pins), or export the real ones")
	case rounded.MatchString(text) || formatted.MatchString(text):
		return fmt.Errorf("the PIN was rewritten as a number by a spreadsheet: %s", formatAsText)
	}
	return nil
}

func isHan(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.Is(unicode.Han, r) })
}
