package hours

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"carrel/backend/invalid"
)

var (
	comma     = regexp.MustCompile(` ?(?:[,;&]| and ) ?`)
	dash      = regexp.MustCompile(` ?(?:[-–—]|to|until) ?`)
	dateDash  = regexp.MustCompile(` ?(?:\.\.|[–—]|to) ?| - `)
	timeOfDay = regexp.MustCompile(`^(\d\d?)(?:[:.h]?(\d\d))? ?(?:([ap])\.?m\.?)?$`)
)

// ParseDay reads lower-case text such as "9:00-12:00, 1pm-5pm", "all day" or "closed".
func ParseDay(text string) (Day, error) {
	switch text {
	case "closed", "off":
		return nil, nil
	case "all day", "always", "24h":
		return Day{{0, wholeDay}}, nil
	}
	var day Day
	for _, part := range comma.Split(text, -1) {
		span, err := parseSpan(part)
		if err != nil {
			return nil, err
		}
		day = append(day, span)
	}
	slices.SortFunc(day, func(a, b Span) int { return cmp.Compare(a.Opens, b.Opens) })
	for i := 1; i < len(day); i++ {
		if day[i].Opens < day[i-1].Closes {
			return nil, errors.New("has hours that overlap: join them")
		}
	}
	return day, nil
}

func parseSpan(text string) (Span, error) {
	ends := dash.Split(text, -1)
	if len(ends) != 2 {
		return Span{}, fmt.Errorf("has %s where an opening and a closing time should be", invalid.Quote(text))
	}
	opens, openingClear, err := parseTime(ends[0])
	if err != nil {
		return Span{}, err
	}
	closes, closingClear, err := parseTime(ends[1])
	if err != nil {
		return Span{}, err
	}
	opens %= wholeDay
	// "9-5" is not twenty hours, and "1-5pm" does not begin at one in the morning.
	if closes <= opens && !closingClear || !openingClear && strings.Contains(ends[1], "p") && opens+wholeDay/2 < closes {
		return Span{}, fmt.Errorf("has %s, which could be read in two ways: add am or pm to both times, or write them like 09:00-17:00", invalid.Quote(text))
	}
	if closes <= opens {
		closes += wholeDay
	}
	if closes-opens == wholeDay && opens != 0 {
		return Span{}, fmt.Errorf("has %s, which opens and closes at the same time: write all day or closed", invalid.Quote(text))
	}
	return Span{opens, closes}, nil
}

// parseTime also reports whether the text says which half of the day it means.
func parseTime(text string) (minutes int, halfIsClear bool, err error) {
	switch strings.TrimPrefix(text, "12 ") {
	case "noon", "midday":
		return wholeDay / 2, true, nil
	case "midnight":
		return 0, true, nil
	}
	notATime := fmt.Errorf("has %s, which is not a time of day", invalid.Quote(text))
	m := timeOfDay.FindStringSubmatch(text)
	if m == nil {
		return 0, false, notATime
	}
	hour, _ := strconv.Atoi(m[1])
	minute, _ := strconv.Atoi(m[2]) // 0 where there is none
	halfIsClear = m[3] != "" || hour > 12 || m[1][0] == '0'
	if m[3] != "" {
		if hour < 1 || hour > 12 {
			return 0, false, notATime
		}
		if hour %= 12; m[3] == "p" {
			hour += 12
		}
	}
	if minutes = hour*60 + minute; minute > 59 || minutes > wholeDay {
		return 0, false, notATime
	}
	return minutes, halfIsClear, nil
}

func (d Day) String() string {
	switch {
	case len(d) == 0:
		return "closed"
	case d.allDay():
		return "all day"
	}
	var spans []string
	for _, s := range d {
		closes := fmt.Sprintf("%02d:%02d", s.Closes/60, s.Closes%60)
		if s.Closes > wholeDay { // the next day, in a form that cannot be taken for the afternoon
			closes = time.Time{}.Add(time.Duration(s.Closes) * time.Minute).Format("3:04pm")
		}
		spans = append(spans, fmt.Sprintf("%02d:%02d-%s", s.Opens/60, s.Opens%60, closes))
	}
	return strings.Join(spans, ", ")
}

// ParseDates reads text such as "2027-12-25, 2027-08-01 to 2027-08-14".
func ParseDates(text string) (Dates, error) {
	const most = 1000
	var dates Dates
	for _, part := range comma.Split(text, -1) {
		if part == "" {
			continue
		}
		ends := dateDash.Split(part, 2)
		first, last := ends[0], ends[len(ends)-1]
		for _, date := range ends {
			if _, err := time.Parse(time.DateOnly, date); err != nil {
				return nil, fmt.Errorf("has %s, which is not a date", invalid.Quote(date))
			}
		}
		if last < first {
			return nil, fmt.Errorf("has %s, which ends before it begins", invalid.Quote(part))
		}
		if dates = append(dates, struct{ First, Last string }{first, last}); len(dates) > most {
			return nil, fmt.Errorf("has more than %d entries: drop the past ones", most)
		}
	}
	return dates, nil
}

func (d Dates) String() string {
	var parts []string
	for _, r := range d {
		parts = append(parts, strings.Join(slices.Compact([]string{r.First, r.Last}), " to "))
	}
	return strings.Join(parts, ", ")
}
