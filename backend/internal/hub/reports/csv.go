package reports

import (
	"io"
	"strconv"
	"time"

	"carrel/backend/invalid"
	"carrel/backend/report"
)

// Tables are what a row of [Usage.WriteTable] can stand for. The first two are those of a terminal's report.
var Tables = []string{"day", "hour", "branch", "group", "terminal", "week", "waits"}

// WriteTable writes one of [Tables] as CSV.
func (u Usage) WriteTable(w io.Writer, by string) error {
	if by == "day" || by == "hour" {
		return u.WriteCSV(w, by == "hour")
	}
	if by == "week" {
		rows := [][]string{{"library", "weekday", "hour", "minutes", "percent_full"}}
		for _, h := range u.Week {
			rows = append(rows, []string{u.Library, time.Weekday(h.Weekday % 7).String(), strconv.Itoa(h.Hour),
				strconv.FormatInt((h.Seconds+30)/60, 10), strconv.FormatFloat(100*h.Full, 'f', 1, 64)})
		}
		return report.WriteRows(w, rows)
	}
	if by == "waits" {
		rows := [][]string{append([]string{"library", "date"}, waitsHeader...)}
		for _, day := range u.DayWaits {
			rows = append(rows, append([]string{u.Library, day.Date}, day.cells()...))
		}
		return report.WriteRows(w, rows)
	}
	shares, known := map[string][]Share{"branch": u.Branches, "group": u.Groups, "terminal": u.Terminals}[by]
	if !known {
		return invalid.Field("by", "there is no table by %s: give day, hour, branch, group, terminal, week or waits", invalid.Quote(by))
	}
	rows := [][]string{append([]string{"library", by}, report.TallyHeader()...)}
	for _, share := range shares {
		rows = append(rows, append([]string{u.Library, share.Name}, share.Cells()...))
	}
	return report.WriteRows(w, rows)
}

// WriteCSV writes a row for each branch.
func (y Year) WriteCSV(w io.Writer) error {
	rows := [][]string{{"library", "branch", "from", "to", "public_internet_computers", "sessions"}}
	for _, b := range y.Branches {
		rows = append(rows, []string{y.Library, b.Name, y.From, y.To, strconv.Itoa(b.Computers), strconv.Itoa(b.Sessions)})
	}
	return report.WriteRows(w, rows)
}
