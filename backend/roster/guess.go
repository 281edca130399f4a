package roster

import (
	"fmt"
	"slices"
	"strings"

	"carrel/backend/invalid"
)

// A candidate is a column with what its header suggests, and its first values.
type candidate struct {
	guess
	index  int
	header string
	values []string // without the empty ones
}

func candidates(headers []string, body []row, width int) []candidate {
	columns := make([]candidate, width)
	for i := range columns {
		c := &columns[i]
		if c.index = i; i < len(headers) {
			c.header, c.guess = strings.Join(strings.Fields(headers[i]), " "), guessFrom(headers[i])
		}
		for _, r := range body {
			if i < len(r.cells) && r.cells[i] != "" && (len(r.cells) > 1 || !isProse(r.cells[0])) {
				c.values = append(c.values, r.cells[i])
			}
		}
	}
	return columns
}

func (c candidate) String() string {
	if c.header == "" {
		return fmt.Sprint("column ", c.index+1)
	}
	return fmt.Sprintf("column %d (%s)", c.index+1, invalid.Quote(c.header))
}

// mostly reports whether more than half of the values pass test.
func (c candidate) mostly(test func(string) bool) bool {
	passed := 0
	for _, value := range c.values {
		if test(value) {
			passed++
		}
	}
	return 2*passed > len(c.values)
}

// fits reports whether the values bear out the header. Expiries and blocks are checked row by row.
func (c candidate) fits() bool {
	switch c.field {
	case card:
		return !c.mostly(func(v string) bool { return isWrittenDate(v) || isFlagWord(v) || !c.secondBest && isProse(v) }) &&
			(c.sure || c.mostly(hasDigit))
	case pin:
		return !c.mostly(isFlagWord)
	case name, first, last:
		return !c.mostly(func(v string) bool { return isDigits(v) || isWrittenDate(v) })
	case blocked:
		// Under "Status", a 1 or a yes could mean either.
		return c.sense.has(ofBlock) || c.mostly(func(v string) bool { _, ok := standings[fold(v)]; return ok })
	}
	return true
}

// assign gives each field the columns that plainly hold it. Its doubts are for staff to settle.
func assign(columns []candidate) (at map[field][]int, doubts []string) {
	at = make(map[field][]int)
	for _, f := range fields {
		var best, secondBest []candidate
		for _, c := range columns {
			switch {
			case c.field != f || !c.sure && (f != card || c.secondBest):
			case !c.fits():
				if c.sure && f != blocked {
					doubts = append(doubts, fmt.Sprintf("the values in %s do not look like the %s that its header names", c, f.noun()))
				}
			case c.secondBest:
				secondBest = append(secondBest, c)
			default:
				best = append(best, c)
			}
		}
		if len(best) == 0 {
			best = secondBest
			if len(best) > 1 { // beside a password, Koha's "secret" is for two-factor sign-in
				best = slices.DeleteFunc(best, func(c candidate) bool { return fold(c.header) == "secret" })
			}
			if f == card && len(best) > 0 {
				best = append(best, slices.DeleteFunc(slices.Clone(columns), func(c candidate) bool { return !c.holdsBarcodes() })...)
			}
		}
		if len(best) > 1 && (f == name || f == first || f == last) && fold(best[0].header) != fold(best[1].header) {
			best = best[:1] // either will do to greet the patron
		}
		if len(best) > 1 && !f.repeats() {
			doubts = append(doubts, fmt.Sprintf("columns %d and %d (%s and %s) could both be the %s",
				best[0].index+1, best[1].index+1, invalid.Quote(best[0].header), invalid.Quote(best[1].header), f.noun()))
			best = best[:1]
		}
		for _, c := range best {
			at[f] = append(at[f], c.index)
		}
	}
	return at, doubts
}

// holdsBarcodes reports whether a column of no known meaning is full of long numbers.
func (c candidate) holdsBarcodes() bool {
	return c.field == "" && !c.sense.has(ofOther) && c.mostly(func(v string) bool { return len(v) >= 12 && isDigits(v) })
}

// suspicion returns the field that an ignored column looks like, if leaving it out could let a card in wrongly.
func (l *layout) suspicion(c candidate) field {
	// "Block reason" and "Password expiry" only accompany the real thing, if the file has that.
	aside := c.sense.has(ofOther | ofPIN | ofPassword)
	switch {
	case c.field == expires && aside && (l.HasExpiry() || !c.sense.has(ofExpiry)):
	case c.field == expires:
		return expires
	case c.sense.has(ofBlock):
		if !aside && !c.sense.has(ofDate) || !l.HasBlocks() {
			return blocked
		}
	case aside:
	case c.field == active:
		return blocked
	case c.sense.has(ofStatus) && !c.mayBeRegion():
		return blocked
	case !l.HasExpiry() && !c.sense.has(ofLast|ofFirst) && c.mostly(func(v string) bool { return isWrittenDate(v) || isPackedDate(v) }):
		return expires
	}
	return ""
}

// mayBeRegion reports whether the header may be the state of an address.
func (c candidate) mayBeRegion() bool {
	header := fold(c.header)
	return (c.sense == ofStatus || c.sense.has(ofUnknown)) && (strings.HasSuffix(header, "state") || header == "estado")
}

func ignoredDoubt(c candidate, f field) string {
	return fmt.Sprintf("%s would be ignored, but looks like the %s", c, f.noun())
}

// isWrittenDate reports whether text is a date that could not also be a number.
func isWrittenDate(text string) bool {
	if len(text) < 6 || len(text) > 64 || isDigits(text) || !hasDigit(text) || serial.MatchString(text) {
		return false
	}
	d, ok := parseDate(text)
	return ok && d != date{}
}

// isPackedDate reports whether text is like 20400331.
func isPackedDate(text string) bool {
	return len(text) == 8 && strings.HasPrefix(text, "20") && calendarDay(text[:4], number(text[4:6]), text[6:]) != ""
}
