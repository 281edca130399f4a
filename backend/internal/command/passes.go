package command

import (
	"fmt"
	"io"

	"carrel/backend/auth"
	"carrel/backend/internal/staff"
)

// Passes is that command.
type Passes struct {
	Count   int    `default:"10" help:"How many passes to make (${default})." placeholder:"N"`
	Minutes int    `default:"60" help:"How long each one's session lasts (${default})." placeholder:"N"`
	PDF     string `help:"Also write a sheet to print and cut." placeholder:"FILE"`
	JSON    bool   `help:"Print an array of {\"card\", \"pin\", \"minutes\", \"day\"}."`
}

// Help is called by the parser.
func (Passes) Help() string {
	return "A pass is a card number and a PIN, good for one session today. Its PIN is shown only now."
}

// Run is called by the parser.
func (c Passes) Run(e *Env) error {
	return e.WithStaff(func(s *staff.Service) error { return c.Make(e, s) })
}

// Make makes the passes through s, and writes them where the flags ask.
func (c Passes) Make(e *Env, s *staff.Service) error {
	if c.PDF == "" {
		_, err := c.issue(e, s)
		return err
	}
	// The file comes first, so that a bad path leaves no passes that nobody has seen.
	return e.CreateFile(c.PDF, func(w io.Writer) error {
		tickets, err := c.issue(e, s)
		if err != nil {
			return err
		}
		pdf, err := s.PassSheet(tickets)
		if err == nil {
			_, err = w.Write(pdf)
		}
		return err
	})
}

// issue makes the passes, and prints them.
func (c Passes) issue(e *Env, s *staff.Service) ([]auth.Ticket, error) {
	tickets, err := s.MakePasses(c.Count, c.Minutes)
	if err != nil {
		return nil, err
	}
	if c.JSON {
		return tickets, e.PrintJSON(tickets)
	}
	table := e.Table()
	fmt.Fprintln(table, "CARD\tPIN\tMINUTES\tDAY")
	for _, t := range tickets {
		fmt.Fprintf(table, "%s\t%s\t%d\t%s\n", t.Card, t.PIN, t.Minutes, t.Day)
	}
	return tickets, table.Flush()
}
