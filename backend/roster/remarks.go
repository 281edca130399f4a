package roster

import (
	"errors"
	"regexp"
	"strings"
	"unicode"
)

var (
	footer = regexp.MustCompile(`(?i)^(# |((grand |sub-?)?totals?|sum|count|totale?s|totaux|suma|somme|summe|gesamt\pL*|insgesamt|anzahl)([: ]|$)|` +
		`(end of|page|generated|printed|exported|página|seite) |\(?\d+ (rows?|records?|patrons?|registros|lecteurs|leser)\b|合计|总计|共计|小计|总数|(ال)?(مجموع|[إا]جمالي))`)
	// Two words in a row, a word and a number after a colon, or a script in which cards are not numbered.
	prose = regexp.MustCompile(`\pL{3}[,.]? +\pL{2}|\pL{2} +\pL{3}|\pL ?[:：]|\p{Ll}{3} \d|\p{Han}{2}|\p{Arabic}{3}`)

	errRemark = errors.New("the row looks like a total or a remark, not a patron: delete the line")
	errHeader = errors.New("the row looks like another header: delete the line, or import each table by itself")
)

func isProse(text string) bool { return !isDigits(text) && prose.MatchString(text) }

// isSentence reports whether text is prose that does not begin with what could be a card.
func isSentence(text string) bool {
	if !isProse(text) {
		return false
	}
	word := strings.Fields(text)[0]
	return !hasDigit(word) || strings.ContainsAny(word, ":：") || isHan(string([]rune(word)[0]))
}

// isRemark reports whether r is a lone cell of text, such as a report's footer, and surely no patron.
func (l *layout) isRemark(r row) bool {
	text := r.cells[len(r.cells)-1]
	if isDigits(text) || strings.Join(r.cells[:len(r.cells)-1], "") != "" {
		return false
	}
	switch {
	case l.cell(r, name)+l.cell(r, first)+l.cell(r, last) != "":
		return footer.MatchString(text) && hasDigit(text) // "Page Turner" is a patron without a card
	case footer.MatchString(text), !strings.ContainsFunc(text, unicode.IsLetter) && !hasDigit(text):
		return true
	case l.cell(r, card) == "", strings.ContainsAny(text, ";|\t"):
		return false
	case isWrittenDate(text):
		return l.width > 1
	}
	return isSentence(text) && (l.cardDigits > 0 || strings.Count(text, " ") >= 2)
}

// checkIsPatron refuses a row that may be a header or a total, though it is not sure enough to be left out.
func (l *layout) checkIsPatron(r row, p Patron) error {
	bare := l.width > 1 && len(strings.Join(r.cells, "")) == len(p.Card) // a card and nothing else
	switch {
	case p.Name == "" && l.at[card][0] > 0 && footer.MatchString(r.cells[0]):
		return errRemark
	case isDigits(p.Card):
		if bare && 2*len(p.Card) < l.cardDigits {
			return errRemark
		}
	case p.Card == "" || isLettered(p.Card):
	case footer.MatchString(p.Card), l.cardDigits > 0 && isSentence(p.Card):
		return errRemark
	case hasDigit(p.Card):
	case l.cardDigits > 0 && (bare || isDigits(p.Name)):
		return errRemark
	case guessFrom(p.Card).field == card && (l.cardDigits > 0 || headerScore(r.cells) > 1):
		return errHeader
	}
	return nil
}

// usualDigits returns the length of the shortest of the first cards, the last aside, or 0 unless most have digits.
func usualDigits(c candidate) (length int) {
	for i, value := range c.values {
		if hasDigit(value) && (length == 0 || i < len(c.values)-1 && len(value) < length) {
			length = len(value)
		}
	}
	if c.values = c.values[:max(min(len(c.values), 1), len(c.values)-1)]; !c.mostly(hasDigit) {
		return 0
	}
	return length
}
