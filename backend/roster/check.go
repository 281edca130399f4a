package roster

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"strings"

	"carrel/backend/invalid"
)

const mostFaults = 10

// A checker remembers of each row just enough to judge the later ones.
type checker struct {
	*File
	identify        Identify
	seed            maphash.Seed
	seen            map[string]sighting
	dates, births   dateEvidence
	shortPIN        int      // the first line with a PIN that may have lost its zeros
	remarks, noCard lineList // left out
	sideNotes       lineList // with cells beyond the last column

	faults []string
	option string // the first that would settle a fault
}

type sighting struct {
	line    int
	details uint64
}

func (f *File) check(ctx context.Context, identify Identify, progress func(float64)) error {
	c := checker{File: f, identify: identify, seed: maphash.MakeSeed(), seen: make(map[string]sighting)}
	rows := 0
	for r, err := range f.body(ctx) {
		if _, isFault := errors.AsType[*invalid.Error](err); isFault {
			c.fault(0, err)
			return c.verdict()
		} else if err != nil {
			return err
		}
		if rows++; rows > mostRows {
			return errTooManyRows
		}
		if c.fault(r.line, c.row(r)); len(c.faults) == mostFaults {
			c.faults = append(c.faults, "the lines after these were not checked")
			return c.verdict()
		}
		progress(r.done)
	}
	var err error
	known := f.order
	if f.order == unknown {
		if f.order, err = c.dates.settle(); c.dates.dayFirst.line+c.dates.monthFirst.line > 0 {
			known = f.order
		}
		c.fault(0, err)
	}
	f.birthOrder, err = c.settleBirths(known)
	c.fault(0, err)
	if len(c.seen) == 0 && len(c.faults) == 0 {
		c.fault(0, errors.New("the file has a header but no patrons: export it again"))
	}
	if n := len(f.repeats); n > 0 {
		f.note(fmt.Sprintf("Rows that only repeat an earlier one were left out: %d.", n))
	}
	f.note(c.remarks.after("Lines left out as a footer or a remark"))
	f.note(c.noCard.after("Lines left out for having no card"))
	f.note(c.sideNotes.after("Lines with cells beyond the last column, which were ignored"))
	if c.shortPIN > 0 {
		f.note(fmt.Sprintf("The PIN on line %d has fewer than 4 digits. Check that a spreadsheet has not dropped leading zeros.", c.shortPIN))
	}
	f.Count = len(c.seen)
	return c.verdict()
}

func (c *checker) row(r row) error {
	switch {
	case c.isRemark(r):
		c.remarks = append(c.remarks, r.line)
		return nil
	case c.skips(r):
		c.noCard = append(c.noCard, r.line)
		return nil
	case len(r.cells) > c.width:
		c.sideNotes = append(c.sideNotes, r.line)
	}
	p, expiry, err := c.patron(r)
	if err != nil {
		return err
	}
	for _, column := range c.watched {
		if text := r.cell(column.index); len(text) < 20 && standings[strings.ToLower(text)] {
			c.watched = nil // one question is enough
			return c.ask(ignoredDoubt(column, blocked))
		}
	}
	if c.order != unknown && expiry != (date{}) && expiry.in(c.order) == "" {
		return invalid.Field("dateOrder", "the expiry %s is not a date in the order %s: correct it, or change %s",
			invalid.Quote(c.cell(r, expires)), c.order, dateOrderOption)
	}
	c.dates.add(expiry, r.line, c.cell(r, expires))
	birth, err := parseBirth(c.cell(r, born))
	if err != nil {
		return err
	}
	c.births.add(birth, r.line, "")
	if c.shortPIN == 0 && len(p.PIN) < 4 && isDigits(p.PIN) {
		c.shortPIN = r.line
	}
	account, err := c.identify(p)
	if err != nil {
		return err
	}
	sum := maphash.Comparable(c.seed, [...]any{p.Name, p.PIN, p.Blocked, expiry.dayFirst, expiry.monthFirst, birth.dayFirst, birth.monthFirst, p.Category})
	switch first, again := c.seen[account]; {
	case !again:
		c.seen[strings.Clone(account)] = sighting{r.line, sum} // a clone lets the rest of the line go
	case first.details == sum:
		c.repeats[r.line] = true
	default:
		return fmt.Errorf("the card %s is also on line %d, with other details: keep one of the two", invalid.Quote(p.Card), first.line)
	}
	return nil
}

// A lineList holds rising line numbers.
type lineList []int

// after returns a sentence that lists the lines, runs as "4-9", or "" if there are none.
func (l lineList) after(words string) string {
	if len(l) == 0 {
		return ""
	}
	const mostRuns = 500
	var runs []string
	for i := 0; i < len(l); i++ {
		if len(runs) == mostRuns {
			runs = append(runs, fmt.Sprintf("and %d more", len(l)-i))
			break
		}
		run := fmt.Sprint(l[i])
		if start := i; i+1 < len(l) && l[i+1] == l[i]+1 {
			for i+1 < len(l) && l[i+1] == l[i]+1 {
				i++
			}
			run = fmt.Sprintf("%d-%d", l[start], l[i])
		}
		runs = append(runs, run)
	}
	return words + ": " + strings.Join(runs, ", ") + "."
}

// fault notes err, if there is one. With line 0, err names its own line or has none.
func (c *checker) fault(line int, err error) {
	if err == nil {
		return
	}
	if refused, ok := errors.AsType[*invalid.Error](err); ok && c.option == "" && refused.Field != "file" {
		c.option = refused.Field
	}
	if line > 0 {
		err = fmt.Errorf("line %d: %w", line, err)
	}
	c.faults = append(c.faults, err.Error())
}

func (c *checker) verdict() error {
	if len(c.faults) == 0 {
		return nil
	}
	if c.option == "" {
		c.option = "file"
	}
	return invalid.Field(c.option, "%s", strings.Join(c.faults, "\n"))
}
