package roster

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"carrel/backend/invalid"
)

// The details are for a hub's rules on who may sit where. They are read only where they are of use, or staff name them.
const (
	born     field = "born"
	category field = "category"
)

var (
	details = []field{born, category}

	// detailHeaders are whole headers, without what [ownerWords] match.
	detailHeaders = map[field][]string{
		born: foldEach(`born dob birth birthday birthdate dateofbirth nacimiento fechanacimiento fechadenacimiento naissance
			datenaissance datedenaissance geboren geburtstag geburtsdatum 生日 出生日期 الميلاد تاريخالميلاد`),
		category: foldEach(`category categorycode type ptype profile group categoria tipo categorie kategorie gruppe 类型 类别 فئة الفئة`),
	}
	ownerWords = regexp.MustCompile(`^(patron|borrower|member|reader|user|usr|benutzer|leser|读者)|(deusuario|delector|delecteur|dusager)$`)
)

func foldEach(words string) (folded []string) {
	for word := range strings.FieldsSeq(words) {
		folded = append(folded, fold(word))
	}
	return folded
}

// detailNamed returns the detail that a header names, or "".
func detailNamed(header string) field {
	word := ownerWords.ReplaceAllString(fold(formatHint.ReplaceAllString(header, "")), "")
	for _, f := range details {
		if slices.Contains(detailHeaders[f], word) {
			return f
		}
	}
	return ""
}

// assignDetails adds to at the columns that plainly hold a detail.
func assignDetails(at map[field][]int, columns []candidate) (doubts []string) {
	for _, c := range columns {
		switch f := detailNamed(c.header); {
		case f == "":
		case at[f] != nil:
			doubts = append(doubts, fmt.Sprintf("%s and %s could both be the %s", columns[at[f][0]], c, f.noun()))
		default:
			at[f] = []int{c.index}
		}
	}
	return doubts
}

// HasBirths reports whether the file says when patrons were born.
func (l *layout) HasBirths() bool { return l.at[born] != nil }

// HasCategories reports whether the file gives patrons' categories.
func (l *layout) HasCategories() bool { return l.at[category] != nil }

// errBirth does not quote the date, as a birthday can be a PIN.
var errBirth = errors.New("the birth date is not a day in the past: write it like 2015-03-31, leave it empty, or leave its column out in " + columnsOption)

// parseBirth reads a year of two digits as the latest that is not in the future.
func parseBirth(text string) (date, error) {
	if text == "" {
		return date{}, nil
	}
	d, ok := parseDate(text)
	today := time.Now().Format(time.DateOnly)
	for _, day := range []*string{&d.dayFirst, &d.monthFirst} {
		if *day > today && !fourDigits.MatchString(text) {
			*day = calendarDay(fmt.Sprint(number((*day)[:4])-100), number((*day)[5:7]), (*day)[8:])
		} else if *day > today {
			*day = ""
			ok = ok && d != date{dotted: d.dotted}
		}
	}
	if !ok {
		return date{}, errBirth
	}
	return d, nil
}

var fourDigits = regexp.MustCompile(`\d{4}`)

// settleBirths finds the order of the birth dates from themselves, or failing that, takes the one that the file is known to have.
func (c *checker) settleBirths(known order) (order, error) {
	switch e := c.births; {
	case e.dayFirst.line > 0 && e.monthFirst.line > 0:
		return unknown, invalid.Field("file", "line %d: the birth date has its month first, but that on line %d has its day first: write all dates in one order", e.monthFirst.line, e.dayFirst.line)
	case e.monthFirst.line > 0:
		return mdy, nil
	case e.dayFirst.line == 0 && e.either.line > 0 && known == unknown:
		return unknown, invalid.Field("dateOrder", "line %d: the birth date could have its day or its month first: set %s to dmy or mdy", e.either.line, dateOrderOption)
	case e.dayFirst.line == 0 && known != unknown:
		return known, nil
	}
	return dmy, nil
}
