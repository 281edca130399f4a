// Package sheet lays guest passes out for printing and cutting.
package sheet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"

	"carrel/backend/auth"
	"carrel/internal/printing"
)

// In millimetres. Ten passes fit on both A4 and Letter.
const (
	columns, rows = 2, 5
	width, height = 92.0, 50.0
	margin, pad   = 13.0, 6.0
)

// PDF returns the tickets as pages of slips.
func PDF(library string, tickets []auth.Ticket) ([]byte, error) {
	pdf := fpdf.New("P", "mm", "A4", "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.AddUTF8FontFromBytes("go", "", goregular.TTF)
	pdf.AddUTF8FontFromBytes("go", "B", gobold.TTF)
	pdf.SetDrawColor(150, 150, 150)
	if !printable(library) {
		library = ""
	}
	for i, t := range tickets {
		if i%(columns*rows) == 0 {
			pdf.AddPage()
			pdf.SetDashPattern([]float64{1, 1.5}, 0)
		}
		x, y := margin+float64(i%columns)*width, margin+float64(i/columns%rows)*height
		write := func(right, down, points float64, style, text string) {
			pdf.SetFont("go", style, points)
			pdf.SetFontSize(points * min(1, (width-2*pad)/max(1, pdf.GetStringWidth(text))))
			pdf.Text(x+pad+right, y+down, text)
		}
		pdf.Rect(x, y, width, height, "D")
		write(0, 11, 14, "B", "Guest pass")
		write(0, 17, 10, "", library)
		write(0, 27, 9, "", "Library card")
		write(0, 34, 18, "B", t.Card)
		write(56, 27, 9, "", "PIN")
		write(56, 34, 18, "B", t.PIN)
		write(0, 44, 9, "", fmt.Sprintf("One session of %d min, on %s only.", t.Minutes, t.Day))
	}
	var out bytes.Buffer
	err := pdf.Output(&out)
	return out.Bytes(), err
}

// printable reports whether the font, which is Latin, Greek and Cyrillic, has all of text.
func printable(text string) bool {
	font, err := sfnt.Parse(goregular.TTF)
	return err == nil && !strings.ContainsFunc(text, func(r rune) bool {
		glyph, _ := font.GlyphIndex(nil, r)
		return glyph == 0
	})
}

// Print sends a PDF to CUPS' default printer, as a job that no session's ending removes.
func Print(pdf []byte) error {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	lp := exec.CommandContext(ctx, "lp", "-t", "Guest passes", "-o", printing.StaffOption)
	lp.Stdin = bytes.NewReader(pdf)
	switch out, err := lp.CombinedOutput(); {
	case errors.Is(err, exec.ErrNotFound):
		return errors.New("this machine has no CUPS to print with: save the sheet, and print it elsewhere")
	case err != nil:
		return fmt.Errorf("the printer did not take the sheet (%s): set a default printer, or save the sheet", bytes.TrimSpace(out))
	}
	return nil
}
