package roster

import (
	"slices"
	"strings"

	"carrel/backend/invalid"
)

const (
	headRows      = 50 // in which a header is looked for
	columnsOption = "the columns option (--columns)"
	columnsHint   = "list them in order in " + columnsOption + ", like card,pin or card,name,-,expires, with - for one to leave out"
)

// A field is what a column holds.
type field string

const (
	card    field = "card"
	pin     field = "pin"
	name    field = "name"
	first   field = "first"
	last    field = "last"
	expires field = "expires"
	blocked field = "blocked"
	active  field = "active" // the opposite of blocked
)

var fields = []field{card, pin, name, first, last, expires, blocked, active}

// repeats reports whether several columns may hold f.
func (f field) repeats() bool { return f == blocked || f == active }

func (f field) noun() string {
	switch f {
	case pin:
		return "PIN"
	case first, last:
		return string(f) + " name"
	case expires:
		return "expiry"
	case born:
		return "birth date"
	case blocked, active:
		return "block"
	}
	return string(f)
}

// A Column says what became of one of the file's columns.
type Column struct {
	Field  string `json:"field"`
	Header string `json:"header"`
}

// A layout says where in a table the patrons are.
type layout struct {
	Columns []Column
	Ignored []string // the header of each column that is not read, or else its number
	Sample  *Sample

	at         map[field][]int
	width      int
	firstLine  int
	above      []row       // the title and header, which paged reports repeat
	isWorkbook bool        // whose cells cannot slip into the next column
	cardDigits int         // see usualDigits
	watched    []candidate // ignored columns in which a word like "blocked" may yet turn up
}

// HasExpiry reports whether the file says when cards expire, if only "never".
func (l *layout) HasExpiry() bool { return l.at[expires] != nil }

// HasBlocks reports whether the file says which cards are blocked.
func (l *layout) HasBlocks() bool { return l.at[blocked] != nil || l.at[active] != nil }

// fieldAt returns "" for a column that is ignored.
func (l *layout) fieldAt(column int) field {
	for f, at := range l.at {
		if slices.Contains(at, column) {
			return f
		}
	}
	return ""
}

func (l *layout) cell(r row, f field) string {
	if at := l.at[f]; at != nil && at[0] < len(r.cells) {
		return r.cells[at[0]]
	}
	return ""
}

func (l *layout) isHeading(r row) bool {
	return slices.ContainsFunc(l.above, func(h row) bool { return slices.EqualFunc(h.cells, r.cells, strings.EqualFold) })
}

// head returns a table's first rows, and the error that cut them short.
func head(t table) (rows []row, err error) {
	for r, err := range t {
		if err != nil || len(rows) == headRows {
			return rows, err
		}
		rows = append(rows, r)
	}
	return rows, nil
}

func parseColumns(list string) (at map[field][]int, width int, err error) {
	at = make(map[field][]int)
	words := strings.Split(list, ",")
	for i, word := range words {
		if fold(word) == "" {
			continue
		}
		g := guessFrom(word)
		if f := detailNamed(word); f != "" {
			g = guess{field: f, sure: true}
		}
		if !g.sure {
			return nil, 0, invalid.Field("columns", "%s is not a field: in %s use card, pin, name, first, last, expires, blocked, active, born, category, or - to leave a column out",
				invalid.Quote(word), columnsOption)
		}
		if at[g.field] != nil && !g.field.repeats() {
			return nil, 0, invalid.Field("columns", "columns %d and %d cannot both be the %s: leave one out", at[g.field][0]+1, i+1, g.field.noun())
		}
		at[g.field] = append(at[g.field], i)
	}
	if at[card] == nil {
		return nil, 0, invalid.Field("columns", "no column is the card: %s", columnsHint)
	}
	return at, len(words), nil
}
