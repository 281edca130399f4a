package reports

import (
	"cmp"
	"context"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/times"
	"carrel/backend/invalid"
	"carrel/backend/report"
)

// A Year holds the two counts of public internet computers that the IMLS Public Libraries Survey asks for.
type Year struct {
	Library string `json:"library"`
	From    string `json:"from"`
	To      string `json:"to"`
	Counts
	Branches []BranchCounts `json:"branches"`
}

// Counts are those of one year.
type Counts struct {
	// Computers is how many terminals there were on its last day, or are today if it is not over.
	Computers int `json:"computers"`
	Sessions  int `json:"sessions"`
}

// BranchCounts are one branch's.
type BranchCounts struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	Counts
}

// Yearly counts the twelve months that begin with firstMonth of year. With a firstMonth
// of 0 they begin in January, and with a year of 0 they are the twelve that hold today.
// A terminal counts where it had its last session of those months, or else where it is now.
func Yearly(ctx context.Context, h *hub.Hub, by hub.Actor, scope hub.Scope, year, firstMonth int) (Year, error) {
	a, err := readArea(ctx, h, by, scope)
	if err != nil {
		return Year{}, err
	}
	if firstMonth = cmp.Or(firstMonth, 1); firstMonth < 1 || firstMonth > 12 {
		return Year{}, invalid.Field("firstMonth", "there is no month %d: give 1 to 12", firstMonth)
	}
	if year == 0 {
		if year = a.now.Year(); int(a.now.Month()) < firstMonth {
			year--
		}
	}
	if year < 2000 || year > 9998 {
		return Year{}, invalid.Field("year", "%d is not a year to report on: write it like 2027", year)
	}
	first := time.Date(year, time.Month(firstMonth), 1, 0, 0, 0, 0, time.UTC)
	counter, err := report.NewCounter(a.library, first.Format(time.DateOnly), first.AddDate(1, 0, -1).Format(time.DateOnly), a.now)
	if err != nil {
		return Year{}, err
	}

	sessions, computers, last := make(map[string]int), make(map[string]int), make(map[string]visit)
	err = a.eachSession(ctx, counter, func(v visit) {
		if !counter.Add(v.began, v.length, v.ending) {
			return
		}
		if v.began.After(last[v.terminal].began) { // beyond the area too, so that no two branches count one that moved
			last[v.terminal] = v
		}
		if a.holds(v.post) {
			sessions[v.branch]++
		}
	})
	for id, t := range a.terminals {
		_, used := last[id]
		p := cmp.Or(last[id].post, t.post)
		_, end := counter.Span(a.zone(p.branch))
		end = times.Earliest(end, a.now)
		if a.holds(p) && (used || !t.joined.After(end)) && (t.revoked.IsZero() || t.revoked.After(end)) {
			computers[p.branch]++
		}
	}

	y := Year{Library: a.library, From: counter.Report.From, To: counter.Report.To, Branches: []BranchCounts{}}
	branches := shares{}
	for _, b := range a.Branches {
		branches.of(b.ID)
	}
	for id := range sessions {
		branches.of(id)
	}
	for _, b := range branches.list(a.names) {
		y.Branches = append(y.Branches, BranchCounts{b.ID, b.Name, Counts{computers[b.ID], sessions[b.ID]}})
		y.Computers, y.Sessions = y.Computers+computers[b.ID], y.Sessions+sessions[b.ID]
	}
	return y, err
}
