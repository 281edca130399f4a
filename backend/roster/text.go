package roster

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"regexp"
	"strings"

	"carrel/backend/invalid"
)

const longestRow = 1 << 20

// A text is a file of separated values.
type text struct {
	content *io.SectionReader
	decode  func(io.Reader) io.Reader
}

func openText(ctx context.Context, content *io.SectionReader, encoding string) (_ table, note string, err error) {
	t := text{content: content}
	if t.decode, err = decoder(encoding); err != nil {
		return nil, "", err
	}
	if err := t.refuseMarkup(); err != nil {
		return nil, "", err
	}
	if note, err = t.survey(ctx); err != nil {
		return nil, "", err
	}
	return t.rows(t.separator()), note, nil
}

var markup = regexp.MustCompile(`(?i)^\s*(<(!doctype|!--|\?xml|html|head|meta|body|table|div|style)|mime-version:)`)

// refuseMarkup names the web pages that some systems export as .xls.
func (t text) refuseMarkup() error {
	start := make([]byte, 1024)
	n, _ := io.ReadFull(t.decode(io.NewSectionReader(t.content, 0, t.content.Size())), start) // a fault is met again later
	if markup.Match(start[:n]) {
		return invalid.Field("file", "the file is a web page (HTML) or XML, whatever its name: open it in a spreadsheet, and save it as xlsx or CSV")
	}
	return nil
}

// lines reads from the start. It stands in for encoding/csv, which knows no bare CR, bounds no
// row, and takes a quote inside a name only if it may also let an unclosed one swallow patrons.
func (t text) lines() *lines {
	raw := io.NewSectionReader(t.content, 0, t.content.Size())
	l := &lines{Scanner: bufio.NewScanner(t.decode(raw)), raw: raw}
	l.Buffer(make([]byte, 64<<10), longestRow)
	l.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		switch i := bytes.IndexAny(data, "\r\n"); {
		case i < 0 || i == len(data)-1 && !atEOF:
			if atEOF && len(data) > 0 {
				return len(data), data, nil
			}
			return 0, nil, nil
		case bytes.HasPrefix(data[i:], []byte("\r\n")):
			return i + 2, data[:i], nil
		default:
			return i + 1, data[:i], nil
		}
	})
	return l
}

type lines struct {
	*bufio.Scanner
	raw    *io.SectionReader
	number int
}

func (l *lines) next() bool {
	if !l.Scan() {
		return false
	}
	l.number++
	return true
}

func (l *lines) done() float64 {
	offset, _ := l.raw.Seek(0, io.SeekCurrent) // cannot fail
	return float64(offset) / float64(l.raw.Size())
}

func (l *lines) err() error {
	switch err := l.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return invalid.Field("file", "line %d is longer than 1 MB: choose a CSV, TSV or xlsx file", l.number+1)
	case err != nil:
		return unreadable("the file", err)
	}
	return nil
}

// separator returns the one that the file declares, or else the one that gives
// the best header, or else the one that splits the most rows.
func (t text) separator() string {
	if l := t.lines(); l.next() {
		if declared := declaredSeparator(l.Text()); declared != "" {
			return declared
		}
	}
	best, bestScore := ",", 0
	for _, candidate := range []string{"\t", ";", ",", "|"} {
		rows, _ := head(t.rows(candidate)) // a fault is met again if this one wins
		_, named := findHeader(rows)
		score := named * (headRows + 1)
		for _, r := range rows {
			score += min(len(r.cells)-1, 1)
		}
		if score > bestScore {
			best, bestScore = candidate, score
		}
	}
	return best
}

// declaredSeparator reads Excel's "sep=;".
func declaredSeparator(line string) string {
	line = strings.TrimPrefix(line, `"`)
	if len(line) > 4 && strings.EqualFold(line[:4], "sep=") {
		return line[4:5]
	}
	return ""
}

func (t text) rows(separator string) table {
	return func(yield func(row, error) bool) {
		l := t.lines()
		for l.next() {
			start := l.number
			if len(l.Bytes()) == 0 || start == 1 && declaredSeparator(l.Text()) != "" {
				continue
			}
			cells, ok := l.cells(separator)
			if !ok {
				yield(row{}, invalid.Field("file", `line %d: a quotation mark is not closed at the end of its cell: close it, and write "" for one inside`, start))
				return
			}
			if len(cells) > mostColumns {
				yield(row{}, invalid.Field("file", "line %d has more than 16,384 columns: leave out the unused ones", start))
				return
			}
			if r, filled := newRow(start, cells, l.done()); filled && !yield(r, nil) {
				return
			}
		}
		if err := l.err(); err != nil {
			yield(row{}, err)
		}
	}
}

// cells splits the present line, and reads on while a quoted cell is open.
func (l *lines) cells(separator string) (cells []string, ok bool) {
	start := l.number
	for rest, more := l.Text(), true; more && len(cells) <= mostColumns; {
		var cell, stray string
		if inside, isQuoted := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); !isQuoted {
			cell, rest, more = strings.Cut(rest, separator)
		} else if cell, rest, ok = l.quoted(inside); !ok {
			return nil, false
		} else if stray, rest, more = strings.Cut(rest, separator); strings.TrimSpace(stray) != "" {
			return nil, false
		}
		if cells = append(cells, cell); l.number-start > mostLinesInRow {
			return nil, false
		}
	}
	return cells, true
}

const mostLinesInRow = 1000

// quoted reads up to the closing quote, and returns what is left of that line.
func (l *lines) quoted(rest string) (cell, after string, ok bool) {
	var b strings.Builder
	for b.Len() < longestRow {
		part, after, found := strings.Cut(rest, `"`)
		b.WriteString(part)
		switch {
		case !found && !l.next():
			return "", "", false
		case !found:
			b.WriteByte('\n')
			rest = l.Text()
		case strings.HasPrefix(after, `"`):
			b.WriteByte('"')
			rest = after[1:]
		default:
			return b.String(), after, true
		}
	}
	return "", "", false
}
