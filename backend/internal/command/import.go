package command

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"carrel/backend/auth"
	"carrel/backend/internal/staff"
	"carrel/backend/roster"
)

type patronsImport struct {
	File       string `arg:"" help:"A CSV, TSV or xlsx file."`
	DryRun     bool   `help:"Check the file and show what it would do, but change nothing."`
	Columns    string `help:"What the columns hold, in order: card, pin, name, first, last, expires, blocked, active, or - to leave one out." placeholder:"card,pin"`
	DateOrder  string `help:"Whether 07/01/2040 has its day or its month first." placeholder:"dmy|mdy"`
	Encoding   string `help:"The encoding of text that is not Unicode, like windows-1250." placeholder:"NAME"`
	Sheet      string `help:"The sheet of a workbook to read." placeholder:"NAME"`
	NoPINs     bool   `name:"no-pins" help:"Leave the PIN column out, as when it holds hashes."`
	Header     string `help:"Whether a first row in unknown words is a header." placeholder:"yes|no"`
	SkipNoCard bool   `help:"Leave out rows that have no card, and list their lines."`
}

func (patronsImport) Help() string {
	return "All of the file is imported, or none. Patrons who are already here are updated, and nobody is removed. The limits are 1,000,000 rows and 256 MB."
}

func (c patronsImport) Run(e *Env) error {
	return e.WithStaff(func(s *staff.Service) error {
		bar := newProgressBar(e.Notes)
		summary, err := s.Import(context.Background(), auth.Import{
			Path: c.File,
			Options: roster.Options{
				Columns: c.Columns, DateOrder: c.DateOrder, Encoding: c.Encoding, Sheet: c.Sheet, NoPINs: c.NoPINs,
				Header: c.Header, SkipNoCard: c.SkipNoCard, Access: e.AsCaller,
			},
			DryRun:   c.DryRun,
			Progress: bar.show,
		})
		bar.clear()
		if err != nil {
			return err
		}
		for _, note := range summary.Notes {
			fmt.Fprintln(e.Notes, note)
		}
		return c.print(e, summary)
	})
}

func (c patronsImport) print(e *Env, s auth.ImportSummary) error {
	table := e.Table()
	fmt.Fprintln(table, "FIELD\tFROM")
	for _, column := range s.Columns {
		fmt.Fprintf(table, "%s\t%q\n", column.Field, column.Header)
	}
	for _, header := range s.Ignored {
		fmt.Fprintf(table, "ignored\t%q\n", header)
	}
	fmt.Fprintln(table, "\nCARD\tNAME\tEXPIRES\tHAS PIN\tBLOCKED")
	for _, p := range s.Sample {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", p.Card, p.Name, p.Expires, YesNo(p.HasPIN), YesNo(p.Blocked))
	}
	if more := s.Added + s.Updated - len(s.Sample); more > 0 {
		fmt.Fprintf(table, "and %d more\n", more)
	}
	outcome := "Imported"
	if c.DryRun {
		outcome = "Nothing was changed. An import would give"
	}
	fmt.Fprintf(table, "\n%s: %d added, %d updated; of these %d blocked, %d expired, %d without a PIN.\n",
		outcome, s.Added, s.Updated, s.Blocked, s.Expired, s.WithoutPIN)
	if s.WithoutPIN > 0 {
		fmt.Fprintf(table, "A PIN that is already stored stays. Patrons who have none can sign in after `%s patrons reset-pin`.\n", e.About.Name)
	}
	return table.Flush()
}

// A progressBar draws on a terminal, and nowhere else.
type progressBar struct {
	out     io.Writer
	percent int
}

const barWidth = 40

func newProgressBar(out io.Writer) *progressBar {
	if f, ok := out.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		out = io.Discard
	}
	return &progressBar{out: out, percent: -1}
}

func (b *progressBar) show(done float64) {
	if percent := int(done * 100); percent != b.percent {
		b.percent = percent
		fmt.Fprintf(b.out, "\r[%-*s] %3d%%", barWidth, strings.Repeat("#", percent*barWidth/100), percent)
	}
}

func (b *progressBar) clear() { fmt.Fprintf(b.out, "\r%*s\r", barWidth+len("[] 100%"), "") }
