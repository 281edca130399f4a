package reports

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/report"
)

// Waits counts the places in queues and the patrons' bookings that have ended.
type Waits struct {
	Seated int `json:"seated"`
	// MedianSeconds and LongestSeconds are of those people's waits, from their number to their turn.
	MedianSeconds  int64 `json:"medianSeconds"`
	LongestSeconds int64 `json:"longestSeconds"`
	GaveUp         int   `json:"gaveUp"`     // left the queue
	MissedTurn     int   `json:"missedTurn"` // were gone when it came
	TurnedAway     int   `json:"turnedAway"` // at closing

	BookingsUsed int `json:"bookingsUsed"`
	Cancelled    int `json:"cancelled"`
	NoShows      int `json:"noShows"`
	NoTerminal   int `json:"noTerminal"` // bookings that the library could not honour

	seconds []int64
}

var waitsHeader = []string{"seated", "median_wait_minutes", "longest_wait_minutes", "gave_up", "missed_turn", "turned_away", "bookings_used", "cancelled", "no_shows", "no_terminal"}

func (w Waits) cells() (cells []string) {
	for _, n := range []int{w.Seated, int(w.MedianSeconds+30) / 60, int(w.LongestSeconds+30) / 60, w.GaveUp, w.MissedTurn, w.TurnedAway, w.BookingsUsed, w.Cancelled, w.NoShows, w.NoTerminal} {
		cells = append(cells, strconv.Itoa(n))
	}
	return cells
}

func (w *Waits) add(isBooking bool, outcome schedule.Outcome, wait time.Duration) {
	counts := map[schedule.Outcome]*int{hub.Used: &w.Seated, hub.Left: &w.GaveUp, schedule.Missed: &w.MissedTurn, schedule.Unmet: &w.TurnedAway}
	if isBooking {
		counts = map[schedule.Outcome]*int{hub.Used: &w.BookingsUsed, hub.Left: &w.Cancelled, schedule.Missed: &w.NoShows, schedule.Unmet: &w.NoTerminal}
	} else if outcome == hub.Used {
		w.seconds = append(w.seconds, int64(wait/time.Second))
	}
	*counts[outcome]++
}

func (w *Waits) finish() {
	if slices.Sort(w.seconds); len(w.seconds) > 0 {
		w.MedianSeconds, w.LongestSeconds = w.seconds[len(w.seconds)/2], w.seconds[len(w.seconds)-1]
	}
	w.seconds = nil
}

// DayWaits are those of one date.
type DayWaits struct {
	Date string `json:"date"`
	Waits
}

// waits counts a place in a queue under the date of its joining, and a booking under that of its start. A terminal has no queue of its own.
func (a *area) waits(ctx context.Context, dates *report.Counter) (total Waits, days []DayWaits, err error) {
	byDate := make(map[string]*Waits)
	days = make([]DayWaits, len(dates.Report.Days))
	for i, day := range dates.Report.Days {
		days[i].Date, byDate[day.Date] = day.Date, &days[i].Waits
	}
	count := func(isBooking bool) func(sqlstore.Scanner) error {
		return func(row sqlstore.Scanner) error {
			var p post
			var outcome schedule.Outcome
			var at, waited int64
			err := row.Scan(&p.terminal, &p.group, &p.branch, &outcome, &at, &waited)
			if day := byDate[time.UnixMilli(at).In(a.zone(p.branch)).Format(time.DateOnly)]; err == nil && day != nil && a.holds(p) {
				day.add(isBooking, outcome, time.Duration(waited)*time.Millisecond)
				total.add(isBooking, outcome, time.Duration(waited)*time.Millisecond)
			}
			return err
		}
	}
	const ended = `state IN ('used', 'left', 'missed', 'unmet')`
	begin, end := dates.Span(time.UTC)
	from, to := begin.Add(-widestOffset).UnixMilli(), end.Add(widestOffset).UnixMilli()
	err = errors.Join(
		a.db.Each(ctx, count(false), `SELECT '', group_id, branch, state, joined_at, called_at - joined_at FROM queue WHERE joined_at >= ?1 AND joined_at < ?2 AND `+ended, from, to),
		a.db.Each(ctx, count(true), `SELECT terminal, group_id, branch, state, starts_at, 0 FROM bookings WHERE starts_at >= ?1 AND starts_at < ?2 AND series = '' AND `+ended, from, to))
	total.finish()
	for i := range days {
		days[i].finish()
	}
	return total, days, err
}
