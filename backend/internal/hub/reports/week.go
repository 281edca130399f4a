package reports

import "time"

const (
	hourSeconds = 60 * 60
	weekHours   = 7 * 24
	// epochHour is the hour of the week at which 1970 began: it was a Thursday.
	epochHour = 3 * 24
)

// A WeekHour says how full the terminals were in one hour of the week, over all the weeks of a report.
type WeekHour struct {
	Weekday int   `json:"weekday"` // 1 for Monday to 7 for Sunday
	Hour    int   `json:"hour"`
	Seconds int64 `json:"seconds"` // of sessions, in that hour
	// Full is the share of the terminals' time that was in use, from 0 to 1. A terminal
	// counts from its joining until it is revoked, whether or not it is on.
	Full float64 `json:"full"`
}

// week sums up seconds for each hour of the week.
type week struct{ used, offered [weekHours]int64 }

// use adds a session, which lasts as long even if the clocks change meanwhile.
func (w *week) use(from, until time.Time) {
	spread(&w.used, wallClock(from), wallClock(from)+until.Unix()-from.Unix())
}

// offer adds the time for which one terminal was there.
func (w *week) offer(from, until time.Time) { spread(&w.offered, wallClock(from), wallClock(until)) }

// wallClock returns the seconds since 1970 that the clocks of t's zone show.
func wallClock(t time.Time) int64 {
	_, offset := t.Zone()
	return t.Unix() + int64(offset)
}

func spread(over *[weekHours]int64, from, until int64) {
	from = max(from, 0)
	if weeks := (until - from) / (weekHours * hourSeconds); weeks > 0 {
		for i := range over {
			over[i] += weeks * hourSeconds
		}
		from += weeks * weekHours * hourSeconds
	}
	for from < until {
		hour := from / hourSeconds
		next := min(until, (hour+1)*hourSeconds)
		over[(hour+epochHour)%weekHours] += next - from
		from = next
	}
}

func (w *week) hours() []WeekHour {
	hours := make([]WeekHour, weekHours)
	for i, used := range w.used {
		hours[i] = WeekHour{Weekday: i/24 + 1, Hour: i % 24, Seconds: used, Full: float64(used) / float64(max(w.offered[i], used, 1))}
	}
	return hours
}
