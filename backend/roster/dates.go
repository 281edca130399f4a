package roster

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"carrel/backend/invalid"
)

const dateOrderOption = "the date order (--date-order)"

// An order says whether 07/01/2040 begins with its day or its month.
type order string

const (
	unknown order = ""
	dmy     order = "dmy"
	mdy     order = "mdy"
)

func parseOrder(text string) (order, error) {
	if o := order(strings.ToLower(text)); o == unknown || o == dmy || o == mdy {
		return o, nil
	}
	return unknown, invalid.Field("dateOrder", "%s is not an order: set %s to dmy or mdy", invalid.Quote(text), dateOrderOption)
}

// A date is what a cell means in each order, as 2027-03-31, or empty where it cannot be read so.
// The zero date is "never".
type date struct {
	dayFirst, monthFirst string
	dotted               bool // like 05.11.2040, which by custom has its day first
}

func (d date) in(o order) string {
	if o == mdy {
		return d.monthFirst
	}
	return d.dayFirst
}

var (
	timeOfDay = regexp.MustCompile(`(t|,?\s+(at\s+)?)\d{1,2}:\d\d.*$`)
	serial    = regexp.MustCompile(`^(\d{5}|2958465)([.,]\d+)?$`) // the last is 9999-12-31
	dateParts = regexp.MustCompile(`\d+|\pL+`)

	never   = strings.Fields(`never none noexpiry noexpiration doesnotexpire unlimited na null nie jamais nunca 永久 长期 دائم 0 00000000`)
	fillers = strings.Fields(`st nd rd th er of de del 年 月 日 mon tue tues wed thu thur thurs fri sat sun
		monday tuesday wednesday thursday friday saturday sunday`)
	months = [12]string{
		"january januar janvier enero", "february februar fevrier febrero", "march marz mrz mars marzo", "april avril abril",
		"may mai mayo", "june juni juin junio", "july juli juillet julio", "august aout agosto", "september septembre septiembre",
		"october oktober octobre octubre", "november novembre noviembre", "december dezember decembre diciembre",
	}
)

// parseDate reads any usual spelling of a day. A time after it is ignored, and so is its zone.
func parseDate(text string) (date, bool) {
	if _, err := time.Parse(time.DateOnly, text); err == nil && text >= "1900" {
		return certain(text)
	}
	if strings.Trim(text, " -/._") == "" || slices.Contains(never, fold(text)) {
		return date{}, true
	}
	text = strings.Map(westernDigit, text)
	if m := serial.FindStringSubmatch(text); m != nil {
		return certain(serialDay(number(m[1])))
	}
	text = timeOfDay.ReplaceAllString(strings.ToLower(text), "")
	var numbers []string
	month := 0
	for _, part := range dateParts.FindAllString(text, -1) {
		switch {
		case isDigits(part):
			numbers = append(numbers, part)
		case slices.Contains(fillers, part):
		case month == 0 && monthNamed(part) > 0:
			month = monthNamed(part)
		default:
			return date{}, false
		}
	}
	if isDigits(text) && (len(text) == 8 || len(text) == 14) {
		if day := calendarDay(text[:4], number(text[4:6]), text[6:8]); day != "" {
			return certain(day)
		}
		numbers = []string{text[:2], text[2:4], text[4:]}
	}
	switch {
	case month > 0 && len(numbers) == 2 && number(numbers[0]) > 31:
		return certain(calendarDay(numbers[0], month, numbers[1]))
	case month > 0 && len(numbers) == 2:
		return certain(calendarDay(numbers[1], month, numbers[0]))
	case month > 0 || len(numbers) != 3:
		return date{}, false
	case len(numbers[0]) == 4:
		return certain(calendarDay(numbers[0], number(numbers[1]), numbers[2]))
	}
	d := date{
		dayFirst:   calendarDay(numbers[2], number(numbers[1]), numbers[0]),
		monthFirst: calendarDay(numbers[2], number(numbers[0]), numbers[1]),
		dotted:     strings.Contains(text, "."),
	}
	return d, d.dayFirst != "" || d.monthFirst != ""
}

// westernDigit turns an Arabic-Indic digit into the one from 0 to 9.
func westernDigit(r rune) rune {
	if r >= '٠' && r <= '٩' {
		return r - '٠' + '0'
	}
	return r
}

func certain(day string) (date, bool) { return date{dayFirst: day, monthFirst: day}, day != "" }

// number returns 0 for what is not one.
func number(digits string) int {
	n, err := strconv.Atoi(digits)
	if err != nil {
		return 0
	}
	return n
}

// monthNamed returns 0 unless word begins the name of exactly one month.
func monthNamed(word string) (month int) {
	word = fold(word)
	for i, names := range months {
		if len(word) >= 3 && strings.Contains(" "+names, " "+word) {
			if month > 0 {
				return 0
			}
			month = i + 1
		}
	}
	return month
}

// calendarDay returns "" for a day that does not exist. Two-digit years run from 1970 to 2069.
func calendarDay(year string, month int, day string) string {
	y := number(year)
	if len(year) == 2 {
		y = 1970 + (y+30)%100
	}
	t := time.Date(y, time.Month(month), number(day), 0, 0, 0, 0, time.UTC)
	if y < 1900 || y > 9999 || int(t.Month()) != month || t.Day() != number(day) {
		return ""
	}
	return t.Format(time.DateOnly)
}

// serialDay returns the day that a spreadsheet stores as n.
func serialDay(n int) string {
	return time.Date(1899, time.December, 30+n, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
}

// dateEvidence holds the first date of each kind that bears on a file's order.
type dateEvidence struct{ dayFirst, monthFirst, either witness }

type witness struct {
	line int
	text string
}

func (e *dateEvidence) add(d date, line int, text string) {
	var w *witness
	switch {
	case d.dayFirst == d.monthFirst:
	case d.monthFirst == "":
		w = &e.dayFirst
	case d.dayFirst == "":
		w = &e.monthFirst
	case !d.dotted:
		w = &e.either
	}
	if w != nil && w.line == 0 {
		*w = witness{line, invalid.Quote(text)}
	}
}

func (e *dateEvidence) settle() (order, error) {
	switch {
	case e.dayFirst.line > 0 && e.monthFirst.line > 0:
		return unknown, invalid.Field("file", "line %d: the expiry %s has its month first, but %s on line %d has its day first: write all dates in one order",
			e.monthFirst.line, e.monthFirst.text, e.dayFirst.text, e.dayFirst.line)
	case e.monthFirst.line > 0:
		return mdy, nil
	case e.dayFirst.line == 0 && e.either.line > 0:
		return unknown, invalid.Field("dateOrder", "line %d: the expiry %s could have its day or its month first: set %s to dmy or mdy",
			e.either.line, e.either.text, dateOrderOption)
	}
	return dmy, nil
}
