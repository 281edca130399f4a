// Package report counts sessions. It reads only their times and endings, never who had them.
package report

import (
	"cmp"
	"strings"
	"time"

	"carrel/backend/hours"
	"carrel/backend/invalid"
	"carrel/backend/session"
	"carrel/backend/store"
)

const (
	usualDays = 30
	mostDays  = 3660
)

var (
	reasons = []session.Reason{session.Idle, session.Limit, session.SignedOut, session.Staff, session.Sleep, session.Fault}
	// lengthSteps are the minutes at which each band of lengths begins.
	lengthSteps = []int{0, 5, 15, 30, 60, 120}
)

// A Report covers whole local days. A session belongs to the day and hour in which it started.
type Report struct {
	Library string `json:"library"`
	From    string `json:"from"`
	To      string `json:"to"`
	Total   Tally  `json:"total"`
	Days    []Day  `json:"days"`
	Hours   []Hour `json:"hours"`
	Lengths []Band `json:"lengths"`
}

// A Tally sums up some sessions that have ended.
type Tally struct {
	Sessions int `json:"sessions"`
	Seconds  int `json:"seconds"`
	// WalkedAway counts the sessions that were left signed in until idleness ended them.
	WalkedAway int                    `json:"walkedAway"`
	Endings    map[session.Reason]int `json:"endings"`
}

// Day is the tally of one date.
type Day struct {
	Date string `json:"date"`
	Tally
}

// Hour is the tally of one hour of the day, over all the days.
type Hour struct {
	Hour int `json:"hour"`
	Tally
}

// Band counts the sessions that lasted at least FromMinutes, and less than the next band's.
type Band struct {
	FromMinutes int `json:"fromMinutes"`
	Sessions    int `json:"sessions"`
}

func newTally() Tally {
	t := Tally{Endings: make(map[session.Reason]int)}
	for _, reason := range reasons {
		t.Endings[reason] = 0
	}
	return t
}

func (t *Tally) add(e store.Event) {
	t.Sessions++
	t.Seconds += int(e.Length / time.Second)
	t.Endings[session.Reason(e.Reason)]++
	t.WalkedAway = t.Endings[session.Idle]
}

// Make reports on the dates from one to another, both included, in now's zone.
// Without to it ends today, and without from it covers 30 days.
func Make(db *store.DB, library, from, to string, now time.Time) (Report, error) {
	last, err := date("to", cmp.Or(to, now.Format(time.DateOnly)), now)
	if err != nil {
		return Report{}, err
	}
	first, err := date("from", cmp.Or(from, last.AddDate(0, 0, 1-usualDays).Format(time.DateOnly)), now)
	if err != nil {
		return Report{}, err
	}
	if first.After(last) || first.AddDate(0, 0, mostDays).Before(last) {
		return Report{}, invalid.Field("from", "a report runs forwards, for at most %d days: check the two dates", mostDays)
	}

	r := Report{Library: library, From: first.Format(time.DateOnly), To: last.Format(time.DateOnly), Total: newTally()}
	dayAt := make(map[string]int)
	for day := first; !day.After(last); day = day.AddDate(0, 0, 1) {
		dayAt[day.Format(time.DateOnly)] = len(r.Days)
		r.Days = append(r.Days, Day{day.Format(time.DateOnly), newTally()})
	}
	for hour := range 24 {
		r.Hours = append(r.Hours, Hour{hour, newTally()})
	}
	for _, minutes := range lengthSteps {
		r.Lengths = append(r.Lengths, Band{FromMinutes: minutes})
	}

	const longestSession = 8 // days
	events, err := db.Events(hours.Clock(first, 0), last.AddDate(0, 0, longestSession))
	for _, e := range events {
		start := e.At.Add(-e.Length).In(now.Location())
		if day, within := dayAt[start.Format(time.DateOnly)]; within && e.Kind == store.SessionEnded {
			r.Total.add(e)
			r.Days[day].add(e)
			r.Hours[start.Hour()].add(e)
			r.Lengths[band(e.Length)].Sessions++
		}
	}
	return r, err
}

func band(length time.Duration) (i int) {
	for i+1 < len(lengthSteps) && length >= time.Duration(lengthSteps[i+1])*time.Minute {
		i++
	}
	return i
}

// date returns noon, which every day has.
func date(field, text string, now time.Time) (time.Time, error) {
	noon, err := time.ParseInLocation(time.DateOnly+" 15", strings.TrimSpace(text)+" 12", now.Location())
	if err != nil {
		return noon, invalid.Field(field, "%s %s is not a date: write it like 2027-03-31", field, invalid.Quote(text))
	}
	return noon, nil
}
