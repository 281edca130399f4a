package roster

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

const (
	mostColumns = 16384 // Excel's own limit
	// A sheet may have this many empty rows and cells, and paddingPerCell more for each that is filled.
	mostEmptyCells = 1_100_000
	paddingPerCell = 32
)

type sheetRow struct {
	Line  int         `xml:"r,attr"`
	Cells []sheetCell `xml:"c"`
}

type sheetCell struct {
	Place   string   `xml:"r,attr"`
	Type    string   `xml:"t,attr"`
	Style   uint     `xml:"s,attr"`
	Value   string   `xml:"v"`
	Formula string   `xml:"f"`
	Inline  richText `xml:"is"`
}

type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

// String also undoes Excel's escape for a carriage return.
func (t richText) String() string {
	return strings.ReplaceAll(t.Plain+strings.Join(t.Runs, ""), "_x000D_", "\r")
}

func (w *workbook) rows(s sheet) table {
	return func(yield func(row, error) bool) {
		line, sound, padding := 0, true, 0
		err := each(w, s.part, "row", func(stored sheetRow, done float64) bool {
			line = max(line+1, stored.Line)
			var cells []string
			if cells, sound = w.cells(stored); !sound {
				return false
			}
			r, filled := newRow(line, cells, done)
			padding += 1 + len(stored.Cells) + len(cells)/64
			for _, cell := range r.cells {
				if cell != "" {
					padding -= paddingPerCell
				}
			}
			if padding > mostEmptyCells {
				return false
			}
			return !filled || yield(r, nil)
		})
		if padding > mostEmptyCells || errors.Is(err, errPadded) {
			yield(row{}, errPadded)
		} else if err != nil || !sound {
			yield(row{}, errWorkbook)
		}
	}
}

func (w *workbook) cells(r sheetRow) (cells []string, ok bool) {
	for _, c := range r.Cells {
		column := 0
		for _, letter := range strings.TrimRight(c.Place, "0123456789") {
			if column = column*26 + int(letter-'A') + 1; column < 1 || column > mostColumns {
				return nil, false
			}
		}
		text, ok := w.text(c)
		if !ok {
			return nil, false
		}
		cells = append(cells, make([]string, max(0, column-1-len(cells)))...)
		cells = append(cells, text)
	}
	return cells, true
}

// text returns a cell as it would best be written in a CSV file.
func (w *workbook) text(c sheetCell) (string, bool) {
	switch {
	case c.Type == "inlineStr":
		return c.Inline.String(), true
	case c.Value == "" && c.Formula != "" && c.Type != "str":
		return "#VALUE!", true // never calculated
	case c.Type == "s" && c.Value != "":
		i, err := strconv.Atoi(c.Value)
		if err != nil || i < 0 || i >= len(w.strings) {
			return "", false
		}
		return w.strings[i], true
	}
	n, err := strconv.ParseFloat(c.Value, 64)
	if c.Type != "" && c.Type != "n" || err != nil {
		return c.Value, true
	}
	var format numberFormat
	if c.Style < uint(len(w.formats)) {
		format = w.formats[c.Style]
	}
	switch {
	case math.Abs(n) >= 1e15: // a spreadsheet keeps 15 digits, and shows zeros for the rest
		return strconv.FormatFloat(n, 'E', -1, 64), true
	case format.isDate && w.from1904:
		return serialDay(int(n) + 1462), true
	case format.isDate && n >= 1:
		return serialDay(int(n)), true
	}
	return format.show(strconv.FormatFloat(n, 'f', -1, 64)), true
}
