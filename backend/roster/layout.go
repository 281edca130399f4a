package roster

import (
	"fmt"
	"slices"
	"strings"

	"carrel/backend/invalid"
)

const headerOption = "the header option (--header)"

// findLayout settles where the patrons are. If it fails with a question about the columns, l still has its Sample.
func findLayout(t table, o Options, isWorkbook bool) (l layout, note string, err error) {
	rows, err := head(t)
	header, _ := findHeader(rows)
	switch {
	case err != nil && (header < 0 || len(rows) == header+1):
		return l, "", err
	case len(rows) == 0:
		return l, "", invalid.Field("file", "the file is empty: export it again")
	case !slices.Contains([]string{"", "yes", "no"}, o.Header):
		return l, "", invalid.Field("header", "%s is not an answer: set %s to yes or no", invalid.Quote(o.Header), headerOption)
	case o.Header == "no":
		header = -1
	case header < 0:
		header = findOtherHeader(rows)
	}
	listed := 0
	if o.Columns != "" {
		if l.at, listed, err = parseColumns(o.Columns); err != nil {
			return l, "", err
		}
	}
	var headers []string
	if header >= 0 {
		headers, l.above = rows[header].cells, rows[:header+1]
	} else if l.above, err = l.unknownHeading(rows, o); err != nil {
		return l, "", err
	}
	if len(l.above) > 0 {
		l.firstLine = l.above[len(l.above)-1].line + 1
	}
	if len(l.above) > 0 && (header != 0 || o.Columns != "" && headerScore(headers) == 0) {
		note = fmt.Sprintf("Everything above line %d was taken for a title or header.", l.firstLine)
	}
	body := slices.DeleteFunc(slices.Clone(rows[len(l.above):]), l.isHeading)
	l.width, l.isWorkbook = max(listed, len(headers)), isWorkbook
	if isWorkbook || l.width == 0 {
		for _, r := range body {
			l.width = max(l.width, len(r.cells))
		}
	}
	columns := candidates(headers, body, l.width)
	var doubts []string
	if o.Columns == "" {
		if l.at, doubts = assign(columns); o.Details {
			doubts = append(doubts, assignDetails(l.at, columns)...)
		}
	}
	l.Sample = l.sample(columns, body)
	if l.at[card] == nil && len(doubts) == 0 {
		return l, "", invalid.Field("columns", "line %d: no header names a card column, such as \"card\" or \"barcode\". Add a header, or say what the columns hold: %s",
			rows[max(0, header)].line, columnsHint)
	}
	if o.NoPINs {
		delete(l.at, pin)
	}
	if doubts = append(doubts, l.describe(columns, listed)...); len(doubts) > 0 {
		return l, "", l.ask(doubts...)
	}
	l.cardDigits = usualDigits(columns[l.at[card][0]])
	return l, note, nil
}

// describe lists the used and ignored columns, and returns doubts about those after the ones that staff listed.
func (l *layout) describe(columns []candidate, listed int) (doubts []string) {
	for _, f := range slices.Concat(fields, details) {
		for _, i := range l.at[f] {
			column := Column{string(f), fmt.Sprint("column ", i+1)}
			if listed == 0 && columns[i].header != "" {
				column.Header = columns[i].header
			}
			l.Columns = append(l.Columns, column)
		}
	}
	for i, c := range columns {
		if l.fieldAt(i) != "" {
			continue
		}
		if c.header != "" {
			l.Ignored = append(l.Ignored, c.header)
		} else {
			l.Ignored = append(l.Ignored, c.String())
		}
		if f := l.suspicion(c); i >= listed && f != "" {
			doubts = append(doubts, ignoredDoubt(c, f))
		} else if i >= listed && (c.field == "" || c.field == blocked) && !c.sense.has(ofOther|ofBlock) {
			l.watched = append(l.watched, c)
		}
	}
	return doubts
}

// ask returns the refusal that leaves doubts to staff, with the present reading to start from.
func (l *layout) ask(doubts ...string) error {
	list := make([]string, l.width)
	for i := range list {
		if list[i] = string(l.fieldAt(i)); list[i] == "" {
			list[i] = "-"
		}
	}
	return invalid.Field("columns", "%s\nSay what each column holds in %s, with - for one to leave out. So far they read as %s",
		strings.Join(doubts[:min(len(doubts), mostFaults)], "\n"), columnsOption, strings.Join(list, ","))
}

// unknownHeading returns the rows above the patrons, in a file with no header in known words.
func (l *layout) unknownHeading(rows []row, o Options) ([]row, error) {
	titles := max(0, slices.IndexFunc(rows, func(r row) bool { return len(r.cells) > 1 || !isProse(r.cells[0]) }))
	switch {
	case o.Header == "yes":
		return rows[:titles+1], nil
	case o.Header == "no" || o.Columns == "":
		return rows[:titles], nil
	}
	if i := slices.IndexFunc(rows, l.couldBePatron); i >= 0 {
		return rows[:i], nil
	}
	return nil, invalid.Field("header", "line %d could be a header or a patron: set %s to yes or no", rows[titles].line, headerOption)
}

// couldBePatron tells a patron from a title, or a header in words that are not known.
func (l *layout) couldBePatron(r row) bool {
	if text := l.cell(r, card); isSentence(text) && (len(r.cells) == 1 || !hasDigit(l.cell(r, pin))) ||
		len(r.cells) == 1 && isProse(r.cells[0]) || columnNumber.MatchString(text) {
		return false
	}
	return hasDigit(l.cell(r, card) + l.cell(r, pin) + l.cell(r, expires))
}
