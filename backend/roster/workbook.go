package roster

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"carrel/backend/invalid"
)

var errWorkbook = invalid.Field("file", "the file is damaged, or is not an xlsx workbook: save it again as xlsx or CSV")

var errPadded = invalid.Field("file", "the workbook is mostly empty cells or unused text: copy the patrons to a new one, or save it as CSV")

// A workbook is an xlsx file, read straight from its archive. Excelize would
// unpack a large sheet, PINs and all, to the disk, and take a damaged one for a short one.
type workbook struct {
	archive  *zip.Reader
	unpacked int64 // bytes
	sheets   []sheet
	strings  []string
	formats  []numberFormat // by style
	from1904 bool
}

type sheet struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
	part  string
}

// openWorkbook returns the named sheet, or else the only visible one that could hold patrons.
func openWorkbook(ctx context.Context, content *io.SectionReader, wanted string) (_ table, note string, err error) {
	var w workbook
	if w.archive, err = zip.NewReader(content, content.Size()); err != nil {
		return nil, "", errWorkbook
	}
	var unpacked uint64
	for _, part := range w.archive.File { // archive/zip fails a part that outgrows its stated size
		if unpacked += min(part.UncompressedSize64, mostBytes+1); unpacked > mostBytes {
			return nil, "", invalid.Field("file", "the workbook unpacks to more than 256 MB: save it as CSV, or split it")
		}
	}
	w.unpacked = int64(unpacked)
	if _, err := fs.Stat(w.archive, "content.xml"); err == nil {
		return nil, "", invalid.Field("file", "the file is an OpenDocument (.ods) file: open it in a spreadsheet, and save it as xlsx or CSV")
	}
	if err := w.load(ctx); ctx.Err() != nil {
		return nil, "", ctx.Err()
	} else if errors.Is(err, errPadded) {
		return nil, "", errPadded
	} else if err != nil {
		return nil, "", errWorkbook
	}
	var names []string
	var filled, headed []sheet
	for _, s := range w.sheets {
		if strings.EqualFold(s.Name, wanted) {
			return w.rows(s), "", nil
		}
		names = append(names, invalid.Quote(s.Name))
		if wanted != "" || s.State != "" && s.State != "visible" {
			continue
		}
		if rows, err := head(w.rows(s)); errors.Is(err, errPadded) && len(rows) == 0 {
			return nil, "", err
		} else if len(rows) > 0 || err != nil {
			filled = append(filled, s)
			if header, _ := findHeader(rows); header >= 0 || err != nil {
				headed = append(headed, s)
			}
		}
	}
	if len(headed) > 0 {
		filled = headed
	}
	choose := "set the sheet (--sheet) to one of " + strings.Join(names, ", ")
	switch {
	case wanted != "":
		return nil, "", invalid.Field("sheet", "the workbook has no sheet %s: %s", invalid.Quote(wanted), choose)
	case len(filled) == 0:
		return nil, "", invalid.Field("file", "the workbook is empty: export it again")
	case len(filled) > 1:
		return nil, "", invalid.Field("sheet", "several sheets could hold the patrons: %s", choose)
	case len(names) > 1:
		note = fmt.Sprintf("Only the sheet %s was read.", invalid.Quote(filled[0].Name))
	}
	return w.rows(filled[0]), note, nil
}

// load reads all but the sheets.
func (w *workbook) load(ctx context.Context) error {
	var book struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []sheet `xml:"sheets>sheet"`
	}
	root, _ := w.links("") // without it, the usual place is tried
	main := cmp.Or(root["officeDocument"], "xl/workbook.xml")
	parts, err := w.links(main)
	err = errors.Join(err, w.decode(main, &book))
	w.from1904 = book.Properties.From1904
	for _, s := range book.Sheets {
		s.part = parts[s.ID]
		w.sheets = append(w.sheets, s)
	}
	if part := parts["styles"]; w.has(part) {
		var s styles
		err = errors.Join(err, w.decode(part, &s))
		w.formats = s.formats()
	}
	// A part that is promised but missing matters only if a cell refers to it.
	if part := parts["sharedStrings"]; w.has(part) && err == nil {
		if err := w.checkStrings(part); err != nil {
			return err
		}
		err = each(w, part, "si", func(s richText, _ float64) bool {
			w.strings = append(w.strings, s.String())
			return ctx.Err() == nil
		})
	}
	return err
}

func (w *workbook) has(part string) bool {
	_, err := fs.Stat(w.archive, part)
	return err == nil
}

// links returns the parts that a part refers to, by ID and by kind. The archive's own are those of "".
func (w *workbook) links(from string) (map[string]string, error) {
	var links struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	dir, file := path.Split(from)
	err := w.decode(dir+"_rels/"+file+".rels", &links)
	parts := make(map[string]string)
	for _, link := range links.Links {
		part, isAbsolute := strings.CutPrefix(link.Target, "/")
		if !isAbsolute {
			part = path.Join(dir, part)
		}
		parts[link.ID], parts[path.Base(link.Type)] = part, part
	}
	return parts, err
}

// checkStrings refuses, before it is parsed, a table of far more strings than the sheets could refer to.
func (w *workbook) checkStrings(name string) error {
	part, err := w.archive.Open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	info, err := part.Stat()
	if err != nil {
		return err
	}
	others := w.unpacked - info.Size()
	if info.Size() > 32<<20+8*others {
		return errPadded
	}
	chunk := make([]byte, 64<<10)
	for tags := int64(0); err == nil; { // a fault is met again by the parser
		var n int
		n, err = part.Read(chunk)
		if tags += int64(bytes.Count(chunk[:n], []byte("<"))); tags > mostEmptyCells+others/4 {
			return errPadded
		}
	}
	return nil
}

// decode reads the whole of a part that is small in any real workbook.
func (w *workbook) decode(name string, into any) error {
	part, err := w.archive.Open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return xml.NewDecoder(io.LimitReader(part, 16<<20)).Decode(into)
}

// each streams a part's elements of one name to use, with the share read so far, until that returns false.
func each[T any](w *workbook, name, element string, use func(T, float64) bool) error {
	part, err := w.archive.Open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	info, err := part.Stat()
	if err != nil {
		return err
	}
	window := &io.LimitedReader{R: part} // renewed for each token, so that no one row can fill the memory
	d := xml.NewDecoder(window)
	for skipped := 0; ; skipped++ {
		if skipped > mostEmptyCells {
			return errPadded
		}
		window.N = 4 * longestRow
		token, err := d.Token()
		if errors.Is(err, io.EOF) && window.N > 0 {
			return nil
		} else if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == element {
			skipped -= 2 // itself, and the white space before it
			var value T
			if err := d.DecodeElement(&value, &start); err != nil {
				return err
			}
			if !use(value, float64(d.InputOffset())/float64(info.Size())) {
				return nil
			}
		}
	}
}
