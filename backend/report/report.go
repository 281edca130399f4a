// Package report counts sessions. It reads only their times and endings, never who had them.
package report

import (
	"time"

	"carrel/backend/session"
	"carrel/backend/store"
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

// NewTally returns the tally of no sessions.
func NewTally() Tally {
	t := Tally{Endings: make(map[session.Reason]int)}
	for _, reason := range reasons {
		t.Endings[reason] = 0
	}
	return t
}

// Add counts one session.
func (t *Tally) Add(length time.Duration, ending session.Reason) {
	t.Sessions++
	t.Seconds += int(length / time.Second)
	t.Endings[ending]++
	t.WalkedAway = t.Endings[session.Idle]
}

// Make reports on the dates from one to another, both included, in now's zone.
// Without to it ends today, and without from it covers 30 days.
func Make(db *store.DB, library, from, to string, now time.Time) (Report, error) {
	c, err := NewCounter(library, from, to, now)
	if err != nil {
		return Report{}, err
	}
	const longestSession = 8 // days
	begin, end := c.Span(now.Location())
	events, err := db.Events(begin, end.AddDate(0, 0, longestSession))
	for _, e := range events {
		if e.Kind == store.SessionEnded {
			c.Add(e.At.Add(-e.Length).In(now.Location()), e.Length, session.Reason(e.Reason))
		}
	}
	return c.Report, err
}
