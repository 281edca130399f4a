package roster

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

const firstSheet = "xl/worksheets/sheet1.xml"

// book returns the clean patrons as typed into a spreadsheet, after edit.
func book(tb testing.TB, edit func(*excelize.File) error) string {
	tb.Helper()
	f := excelize.NewFile()
	defer f.Close()
	must(tb, f.SetSheetRow("Sheet1", "B2", &[]any{"Card", "Name", "PIN", "Expires"}))
	must(tb, f.SetSheetRow("Sheet1", "B3", &[]any{731, "Zoé Müller", 815, time.Date(2041, 2, 25, 0, 0, 0, 0, time.UTC)}))
	must(tb, f.SetSheetRow("Sheet1", "B5", &[]any{"K5521", "Rob Ames", 7731, "4 March 2041"}))
	for cell, code := range map[string]string{"B3": `00\-000`, "D3": "0000"} {
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
		must(tb, err)
		must(tb, f.SetCellStyle("Sheet1", cell, cell, style))
	}
	if edit != nil {
		must(tb, edit(f))
	}
	content, err := f.WriteToBuffer()
	must(tb, err)
	return content.String()
}

// rewrite changes one part of a workbook.
func rewrite(tb testing.TB, workbook, name string, change func(string) string) string {
	tb.Helper()
	in, err := zip.NewReader(strings.NewReader(workbook), int64(len(workbook)))
	must(tb, err)
	var content bytes.Buffer
	out := zip.NewWriter(&content)
	for _, part := range in.File {
		if part.Name != name {
			must(tb, out.Copy(part))
			continue
		}
		r, err := part.Open()
		must(tb, err)
		old, err := io.ReadAll(r)
		must(tb, err)
		w, err := out.Create(name)
		must(tb, err)
		_, err = io.WriteString(w, change(string(old)))
		must(tb, err)
	}
	must(tb, out.Close())
	return content.String()
}

func TestWorkbookKeepsZerosAndDates(t *testing.T) {
	expect(t, book(t, nil), Options{}, cleanPatrons)
	expect(t, book(t, func(f *excelize.File) error {
		must(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
		return f.SetCellValue("Sheet1", "E3", time.Date(2041, 2, 25, 0, 0, 0, 0, time.UTC))
	}), Options{}, cleanPatrons)
}

func TestSheetIsChosenOnlyWhenClear(t *testing.T) {
	second := func(cells ...any) string {
		return book(t, func(f *excelize.File) error {
			_, err := f.NewSheet("Staff")
			must(t, err)
			return f.SetSheetCol("Staff", "A1", &cells)
		})
	}
	expect(t, second("Remarks"), Options{}, cleanPatrons)
	expectFault(t, second("Card", 9), Options{}, "sheet", `"Sheet1", "Staff"`)
	expect(t, second("Card", 9), Options{Sheet: "staff"}, []Patron{{Card: "9"}})
}

func TestWorkbookFaults(t *testing.T) {
	long := book(t, func(f *excelize.File) error { return f.SetCellValue("Sheet1", "B5", 3100000000000120) })
	expectFault(t, long, Options{}, "file", `line 5: the card "3.10000000000012E+15" was rounded`)

	cut := rewrite(t, book(t, nil), firstSheet, func(s string) string { return s[:strings.LastIndex(s, "<row")] })
	expectFault(t, cut, Options{}, "file", "damaged")

	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: firstSheet, UncompressedSize64: mostBytes + 1})
	must(t, err)
	must(t, archive.Close())
	expectFault(t, huge.String(), Options{}, "file", "unpacks to more than 256 MB")
}

func FuzzWorkbook(f *testing.F) {
	whole := book(f, nil)
	for _, part := range []string{firstSheet, "xl/styles.xml", "xl/sharedStrings.xml", "xl/workbook.xml"} {
		rewrite(f, whole, part, func(s string) string { f.Add(part, s); return s })
	}
	f.Fuzz(func(t *testing.T, part, content string) {
		fuzzRead(t, rewrite(t, whole, part, func(string) string { return content }), Options{})
	})
}
