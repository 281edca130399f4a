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
	header := []string{"library", "date", "sessions", "minutes", "walked_away"}
	for _, reason := range reasons {
		header = append(header, "ended_"+string(reason))
	}
	rows := [][]string{header}
	if byHour {
		header[1] = "hour"
		for _, hour := range r.Hours {
			rows = append(rows, r.row(strconv.Itoa(hour.Hour), hour.Tally))
		}
	} else {
		for _, day := range r.Days {
			rows = append(rows, r.row(day.Date, day.Tally))
		}
	}
	if strings.ContainsFunc(r.Library, func(c rune) bool { return c > unicode.MaxASCII }) {
		if _, err := io.WriteString(w, "\ufeff"); err != nil { // or Excel reads it in the local code page
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (r Report) row(period string, t Tally) []string {
	row := []string{asText(r.Library), period, strconv.Itoa(t.Sessions), strconv.Itoa((t.Seconds + 30) / 60), strconv.Itoa(t.WalkedAway)}
	for _, reason := range reasons {
		row = append(row, strconv.Itoa(t.Endings[reason]))
	}
	return row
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
