// Package hours says when the library is open. Start with [Schedule].
// Times are on the wall clock, in the zone of the time that is passed in.
package hours

import (
	"slices"
	"sort"
	"time"
)

// horizon is how many days ahead a schedule looks for its next change.
const horizon = 400

// A Schedule is a week of opening hours, and dates on which none of them begin.
type Schedule struct {
	Week   [7]Day // by time.Weekday
	Closed Dates
}

// A Day is the spans for which the library is open, in order. None means closed.
type Day []Span

// A Span is in minutes from the day's midnight. It may close on the next day.
type Span struct{ Opens, Closes int }

const wholeDay = 24 * 60

// At reports whether the library is open at t, and when that next changes.
// The change is zero if there is none in sight.
func (s Schedule) At(t time.Time) (open bool, change time.Time) {
	if s.alwaysOpen() {
		return true, time.Time{}
	}
	year, month, today := t.Date()
	for day := today - 1; day <= today+horizon; day++ { // yesterday may run past midnight
		date := time.Date(year, month, day, 12, 0, 0, 0, t.Location())
		if s.Closed.has(date.Format(time.DateOnly)) {
			continue
		}
		for _, span := range s.Week[date.Weekday()] {
			opens, closes := Clock(date, span.Opens), Clock(date, span.Closes)
			switch {
			case !closes.After(t):
			case open && opens.After(change):
				return true, change
			case open || !opens.After(t): // spans that touch are one opening
				if open = true; closes.After(change) {
					change = closes
				}
			default:
				return false, opens
			}
		}
	}
	if change.After(t.AddDate(0, 0, horizon-1)) {
		change = time.Time{}
	}
	return open, change
}

func (s Schedule) alwaysOpen() bool {
	return len(s.Closed) == 0 && !slices.ContainsFunc(s.Week[:], func(d Day) bool { return !d.allDay() })
}

func (d Day) allDay() bool { return slices.Equal(d, Day{{0, wholeDay}}) }

// Clock returns the first moment at which the clocks show at least the given
// minutes past date's midnight. That is well defined where daylight saving skips
// or repeats the time, which [time.Date] is not.
func Clock(date time.Time, minutes int) time.Time {
	year, month, day := date.Date()
	wall := time.Date(year, month, day, 0, minutes, 0, 0, time.UTC)
	// Not by Time.ZoneBounds, which ends a leap year a day early past the zone's last transition.
	offsetAt := func(t time.Time) time.Duration {
		_, seconds := t.In(date.Location()).Zone()
		return time.Duration(seconds) * time.Second
	}
	before, after := offsetAt(wall.Add(-48*time.Hour)), offsetAt(wall.Add(48*time.Hour))
	earliest, latest := wall.Add(-max(before, after)), wall.Add(-min(before, after))
	reached := func(second int) bool {
		t := earliest.Add(time.Duration(second) * time.Second)
		return !t.Add(offsetAt(t)).Before(wall)
	}
	if !reached(0) {
		earliest = earliest.Add(time.Duration(sort.Search(int(latest.Sub(earliest)/time.Second), reached)) * time.Second)
	}
	return earliest.In(date.Location())
}

// NextMidnight returns the end of t's date.
func NextMidnight(t time.Time) time.Time { return Clock(t, wholeDay) }

// Dates is a list of ranges of days, each written as 2027-03-31.
type Dates []struct{ First, Last string }

func (d Dates) has(date string) bool {
	for _, r := range d {
		if r.First <= date && date <= r.Last {
			return true
		}
	}
	return false
}
