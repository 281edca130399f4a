package roster

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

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
)

// headings lists the folded headers of each field. Of two in one file, the earlier here wins.
var headings = map[field][]string{
	card: strings.Fields(`card cardnumber cardno cardnum cardnr cardid librarycard librarycardnumber librarycardno barcode
		patronbarcode cardbarcode userbarcode barcodenumber ausweisnummer kartennummer tarjeta numerodetarjeta carte numerodecarte username userid`),
	pin:   strings.Fields(`pin pincode pinnumber patronpin password passwd passcode passwort contrasena motdepasse`),
	name:  strings.Fields(`name fullname patronname displayname borrowername nombre nom`),
	first: strings.Fields(`first firstname givenname firstgivenname forename vorname prenom`),
	last:  strings.Fields(`last lastname surname familyname nachname apellido apellidos`),
	expires: strings.Fields(`expires expiry expirydate dateexpiry expiration expirationdate expiredate expdate expireson
		cardexpires cardexpiry validuntil validto ablaufdatum gultigbis caducidad dateexpiration`),
	blocked: strings.Fields(`blocked lost debarred barred suspended restricted lostcard cardlost gesperrt`),
}

// fold drops what varies between spellings of a header: case, accents, spaces and punctuation.
func fold(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(header))
}

// A Column says what became of one of the file's columns.
type Column struct {
	Field  string `json:"field"`
	Header string `json:"header"`
}

// A layout says where in a table the patrons are.
type layout struct {
	Columns []Column

	at        map[field][]int // only blocked may have several columns
	width     int
	firstLine int
	above     []row // the title and header, which paged reports repeat
}

// HasExpiry reports whether the file says when cards expire, if only "never".
func (l *layout) HasExpiry() bool { return l.at[expires] != nil }

// HasBlocks reports whether the file says which cards are blocked.
func (l *layout) HasBlocks() bool { return l.at[blocked] != nil }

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

// recognize returns the columns that have each field's best heading.
func recognize(cells []string) map[field][]int {
	columns := make(map[string][]int)
	for i, cell := range cells {
		columns[fold(cell)] = append(columns[fold(cell)], i)
	}
	at := make(map[field][]int)
	for f, known := range headings {
		for _, heading := range known {
			if columns[heading] != nil && (at[f] == nil || f == blocked) {
				at[f] = append(at[f], columns[heading]...)
			}
		}
	}
	return at
}

// findHeader returns the index of the row that names a card and the most fields, or -1.
func findHeader(rows []row) (index int, at map[field][]int) {
	index = -1
	for i, r := range rows {
		if found := recognize(r.cells); found[card] != nil && len(found) > len(at) {
			index, at = i, found
		}
	}
	return index, at
}

func findLayout(t table, o Options) (l layout, note string, err error) {
	rows, err := head(t)
	header, at := findHeader(rows)
	switch {
	case err != nil && header < 0:
		return l, "", err
	case len(rows) == 0:
		return l, "", invalid.Field("file", "the file is empty: export it again")
	case o.Columns != "":
		if l.at, l.width, err = parseColumns(o.Columns); err != nil {
			return l, "", err
		}
	case header < 0:
		return l, "", invalid.Field("columns", "line %d: no header names a card column, such as \"card\" or \"barcode\". Add a header, or say what the columns hold: %s",
			rows[0].line, columnsHint)
	default:
		l.at = at
	}
	var headers []string
	if header >= 0 {
		headers, l.above = rows[header].cells, rows[:header+1]
		l.width = max(l.width, len(headers))
	} else {
		l.above = rows[:max(0, slices.IndexFunc(rows, l.couldBePatron))]
	}
	if len(l.above) > 0 {
		l.firstLine = l.above[len(l.above)-1].line + 1
	}
	if header != 0 && len(l.above) > 0 {
		note = fmt.Sprintf("Everything above line %d was taken for a title or header.", l.firstLine)
	}
	if o.NoPINs {
		delete(l.at, pin)
	}
	for _, f := range []field{card, pin, name, first, last, expires, blocked} {
		if len(l.at[f]) > 1 && f != blocked {
			return l, "", invalid.Field("columns", "columns %d and %d could both be the %s: remove one, or %s", l.at[f][0]+1, l.at[f][1]+1, f, columnsHint)
		}
		for _, i := range l.at[f] {
			column := Column{string(f), fmt.Sprint("column ", i+1)}
			if o.Columns == "" {
				column.Header = strings.Join(strings.Fields(headers[i]), " ")
			}
			l.Columns = append(l.Columns, column)
		}
	}
	return l, note, nil
}

// couldBePatron tells a patron from a title, or a header in words that are not known.
func (l *layout) couldBePatron(r row) bool {
	if len(r.cells) == 1 && strings.Contains(r.cells[0], " ") && strings.ContainsFunc(r.cells[0], unicode.IsLower) {
		return false
	}
	return strings.ContainsFunc(l.cell(r, card)+l.cell(r, pin)+l.cell(r, expires), unicode.IsDigit)
}

func parseColumns(list string) (at map[field][]int, width int, err error) {
	at = make(map[field][]int)
	words := strings.Split(list, ",")
	for i, word := range words {
		found := recognize([]string{word})
		if len(found) == 0 && fold(word) != "" {
			return nil, 0, invalid.Field("columns", "%s is not a field: in %s use card, pin, name, first, last, expires, blocked, or - to leave a column out",
				invalid.Quote(word), columnsOption)
		}
		for f := range found {
			at[f] = append(at[f], i)
		}
	}
	if at[card] == nil {
		return nil, 0, invalid.Field("columns", "no column is the card: %s", columnsHint)
	}
	return at, len(words), nil
}
