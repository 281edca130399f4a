// Package roster reads files of patrons as library systems export them and
// spreadsheets save them. Start with [Open], which checks a whole file, and
// [File.Each], which reads it again. Rows are streamed, never kept.
//
// A fault in a file is an [*invalid.Error], whose Field is the JSON name of the
// option that settles it, or "file".
package roster

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"

	"carrel/backend/invalid"
)

const (
	mostRows  = 1_000_000
	mostBytes = 256 << 20
)

var (
	errTooManyRows = invalid.Field("file", "the file has more than 1,000,000 rows: split it, and import each part")
	errTooLarge    = invalid.Field("file", "the file holds more than 256 MB: leave out unused columns, or split it")
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	Columns    string `json:"columns"`   // the fields in order, like "card,-,pin"
	DateOrder  string `json:"dateOrder"` // "dmy" or "mdy"
	Encoding   string `json:"encoding"`
	Sheet      string `json:"sheet"`
	NoPINs     bool   `json:"noPins"`
	Header     string `json:"header"` // "yes" or "no": whether a first row in unknown words is a header
	SkipNoCard bool   `json:"skipNoCard"`

	// Details has birth dates and categories read by their headers. Without it they are read only if Columns names them.
	Details bool `json:"-"`
	// Access, if set, runs the opening of the file, with whatever rights that needs.
	Access func(func()) `json:"-"`
}

// A Patron is one row. What the file does not give is zero.
type Patron struct {
	Card, Name, PIN string
	Expires         string // the last valid day as 2027-03-31
	Blocked         bool
	Born, Category  string // the first like Expires
}

// Identify returns what every spelling of p's card has in common, or why p cannot be stored.
type Identify func(p Patron) (string, error)

// A File is a patron file that has no faults.
type File struct {
	Count int      // of patrons
	Notes []string // what was assumed or left out

	layout
	file       *os.File
	opened     fs.FileInfo
	table      table
	order      order
	birthOrder order
	repeats    map[int]bool // lines that only repeat an earlier one
	skipNoCard bool
}

// A row is a line of a table that is not blank. Its cells are trimmed, and the last is not empty.
type row struct {
	line  int
	cells []string
	done  float64 // the share of the table read so far
}

// cell returns "" past the row's end.
func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// A table yields its rows from the first, each time that it is ranged over. An error ends it.
type table = iter.Seq2[row, error]

// Open checks every row of the file at path, and tells progress what share it has read.
// Its error lists the first faults, one to a line, and never holds a PIN.
// Once the columns are known, it is a [*SampleError].
func Open(ctx context.Context, path string, o Options, identify Identify, progress func(float64)) (*File, error) {
	if o.Access == nil {
		o.Access = func(f func()) { f() }
	}
	var info os.FileInfo
	var err error
	o.Access(func() { info, err = os.Stat(path) }) // first, since opening a pipe would wait for its writer
	switch {
	case err != nil:
		return nil, unreadable(path, err)
	case !info.Mode().IsRegular():
		return nil, invalid.Field("file", "%s is not a file: choose a CSV, TSV or xlsx file", path)
	case info.Size() > mostBytes:
		return nil, errTooLarge
	}
	f := &File{opened: info, repeats: make(map[int]bool), skipNoCard: o.SkipNoCard}
	if o.Access(func() { f.file, err = os.Open(path) }); err != nil {
		return nil, unreadable(path, err)
	}
	if err = f.prepare(ctx, io.NewSectionReader(f.file, 0, info.Size()), o); err == nil {
		err = f.check(ctx, identify, progress)
	}
	if err != nil {
		_ = f.Close()
		if f.Sample != nil {
			err = &SampleError{err, f.Sample}
		}
		return nil, err
	}
	return f, nil
}

// Close releases the file.
func (f *File) Close() error { return f.file.Close() }

// Each calls use once for each patron, in order. It fails at the end if the file has changed since [Open].
func (f *File) Each(ctx context.Context, use func(Patron) error) error {
	for r, err := range f.body(ctx) {
		if err != nil {
			return err
		}
		if f.repeats[r.line] || f.isRemark(r) || f.skips(r) {
			continue
		}
		p, expiry, err := f.patron(r)
		if err != nil {
			return errChanged
		}
		birth, err := parseBirth(f.cell(r, born))
		if err != nil {
			return errChanged
		}
		p.Expires, p.Born = expiry.in(f.order), birth.in(f.birthOrder)
		if err := use(p); err != nil {
			return err
		}
	}
	if now, err := f.file.Stat(); err != nil || now.Size() != f.opened.Size() || !now.ModTime().Equal(f.opened.ModTime()) {
		return errChanged
	}
	return nil
}

func (f *File) skips(r row) bool { return f.skipNoCard && f.cell(r, card) == "" }

var errChanged = invalid.Field("file", "the file changed while it was being read: import it again")

// prepare finds the table in content, whatever the file is called, and its layout.
func (f *File) prepare(ctx context.Context, content *io.SectionReader, o Options) (err error) {
	if f.order, err = parseOrder(o.DateOrder); err != nil {
		return err
	}
	magic := make([]byte, 4)
	_, _ = content.ReadAt(magic, 0) // a shorter file is text
	var note string
	isWorkbook := bytes.Equal(magic, []byte("PK\x03\x04"))
	switch {
	case isWorkbook:
		f.table, note, err = openWorkbook(ctx, content, o.Sheet)
	case bytes.Equal(magic, []byte("\xd0\xcf\x11\xe0")):
		err = invalid.Field("file", "the file is an old .xls workbook, or has a password: save it as xlsx or CSV, without one")
	case bytes.Equal(magic, []byte("%PDF")):
		err = invalid.Field("file", "the file is a PDF: export the patrons as CSV or xlsx instead")
	default:
		f.table, note, err = openText(ctx, content, o.Encoding)
	}
	if err != nil {
		return err
	}
	f.note(note)
	f.layout, note, err = findLayout(f.table, o, isWorkbook)
	f.note(note)
	return err
}

func (f *File) note(text string) {
	if text != "" {
		f.Notes = append(f.Notes, text)
	}
}

// body is the table without its title and headers.
func (f *File) body(ctx context.Context) table {
	return func(yield func(row, error) bool) {
		for r, err := range f.table {
			if err == nil {
				err = ctx.Err()
			}
			if err != nil {
				yield(row{}, err)
				return
			}
			if r.line >= f.firstLine && !f.isHeading(r) && !yield(r, nil) {
				return
			}
		}
	}
}

func unreadable(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return invalid.Field("file", "%s cannot be read: %v", path, err)
}
