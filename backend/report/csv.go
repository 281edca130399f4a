package report

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"unicode"
)

// WriteCSV writes a row for each day, or each hour. Every row names the library,
// so that the files of several terminals can be joined.
func (r Report) WriteCSV(w io.Writer, byHour bool) error {
	rows := [][]string{append([]string{"library", "date"}, TallyHeader()...)}
	if byHour {
		rows[0][1] = "hour"
		for _, hour := range r.Hours {
			rows = append(rows, append([]string{r.Library, strconv.Itoa(hour.Hour)}, hour.Cells()...))
		}
	} else {
		for _, day := range r.Days {
			rows = append(rows, append([]string{r.Library, day.Date}, day.Cells()...))
		}
	}
	return WriteRows(w, rows)
}

// TallyHeader names the columns of [Tally.Cells].
func TallyHeader() []string {
	header := []string{"sessions", "minutes", "walked_away"}
	for _, reason := range reasons {
		header = append(header, "ended_"+string(reason))
	}
	return header
}

// Cells returns t as part of a row.
func (t Tally) Cells() []string {
	cells := []string{strconv.Itoa(t.Sessions), strconv.Itoa((t.Seconds + 30) / 60), strconv.Itoa(t.WalkedAway)}
	for _, reason := range reasons {
		cells = append(cells, strconv.Itoa(t.Endings[reason]))
	}
	return cells
}

// WriteRows writes CSV in which a spreadsheet finds no formula.
func WriteRows(w io.Writer, rows [][]string) error {
	escaped, ascii := make([][]string, len(rows)), true
	for i, row := range rows {
		for _, cell := range row {
			escaped[i] = append(escaped[i], asText(cell))
			ascii = ascii && !strings.ContainsFunc(cell, func(c rune) bool { return c > unicode.MaxASCII })
		}
	}
	if !ascii {
		if _, err := io.WriteString(w, "\ufeff"); err != nil { // or Excel reads it in the local code page
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(escaped)
}

// asText keeps a spreadsheet from running a cell as a formula, even one that splits rows at semicolons.
func asText(cell string) string {
	parts := strings.Split(cell, ";")
	for i, part := range parts {
		if start := strings.TrimLeft(part, ` "`); start != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(start)[0]) {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
