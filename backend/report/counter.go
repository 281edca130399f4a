package report

import (
	"cmp"
	"strings"
	"time"

	"carrel/backend/hours"
	"carrel/backend/invalid"
	"carrel/backend/session"
)

const (
	usualDays = 30
	mostDays  = 3660
)

// A Counter makes a report from sessions that are given to it one by one.
type Counter struct {
	Report      Report
	first, last time.Time // at noon
	dayAt       map[string]int
}

// NewCounter takes its dates as [Make] does.
func NewCounter(library, from, to string, now time.Time) (*Counter, error) {
	last, err := date("to", cmp.Or(to, now.Format(time.DateOnly)), now)
	if err != nil {
		return nil, err
	}
	first, err := date("from", cmp.Or(from, last.AddDate(0, 0, 1-usualDays).Format(time.DateOnly)), now)
	if err != nil {
		return nil, err
	}
	if first.After(last) || first.AddDate(0, 0, mostDays).Before(last) {
		return nil, invalid.Field("from", "a report runs forwards, for at most %d days: check the two dates", mostDays)
	}

	r := Report{Library: library, From: first.Format(time.DateOnly), To: last.Format(time.DateOnly), Total: NewTally()}
	dayAt := make(map[string]int)
	for day := first; !day.After(last); day = day.AddDate(0, 0, 1) {
		dayAt[day.Format(time.DateOnly)] = len(r.Days)
		r.Days = append(r.Days, Day{day.Format(time.DateOnly), NewTally()})
	}
	for hour := range 24 {
		r.Hours = append(r.Hours, Hour{hour, NewTally()})
	}
	for _, minutes := range lengthSteps {
		r.Lengths = append(r.Lengths, Band{FromMinutes: minutes})
	}
	return &Counter{r, first, last, dayAt}, nil
}

// Span returns when the report's first date begins in a zone, and when its last is over.
func (c *Counter) Span(zone *time.Location) (begin, end time.Time) {
	midnight := func(day time.Time, daysLater int) time.Time {
		return hours.Clock(time.Date(day.Year(), day.Month(), day.Day()+daysLater, 12, 0, 0, 0, zone), 0)
	}
	return midnight(c.first, 0), midnight(c.last, 1)
}

// Add counts a session under its date and hour in start's zone, unless that date is not in the report.
func (c *Counter) Add(start time.Time, length time.Duration, ending session.Reason) (counted bool) {
	day, within := c.dayAt[start.Format(time.DateOnly)]
	if within {
		c.Report.Total.Add(length, ending)
		c.Report.Days[day].Add(length, ending)
		c.Report.Hours[start.Hour()].Add(length, ending)
		c.Report.Lengths[band(length)].Sessions++
	}
	return within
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
