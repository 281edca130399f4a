package command

import (
	"cmp"
	"fmt"
	"slices"

	"carrel/backend/auth"
	"carrel/backend/internal/staff"
)

// Patrons is that family of commands.
type Patrons struct {
	Add       patronsAdd       `cmd:"" help:"Add a patron, asking for the PIN."`
	Import    patronsImport    `cmd:"" help:"Add and update patrons from a CSV, TSV or xlsx file."`
	List      patronsList      `cmd:"" help:"List the patrons."`
	Remove    patronsRemove    `cmd:"" help:"Remove a patron, ending their session."`
	Check     patronsCheck     `cmd:"" help:"Try a card and PIN against every source, and say what is wrong."`
	Block     patronsBlock     `cmd:"" help:"Keep a card out, ending its session."`
	Unblock   patronsUnblock   `cmd:"" help:"Lift a card's block."`
	ResetPIN  patronsResetPIN  `cmd:"" name:"reset-pin" help:"Give a patron a new PIN."`
	ClearWait patronsClearWait `cmd:"" help:"Let a card try again at once after wrong PINs."`
}

// cardArg is the argument of every command that is about one card.
type cardArg struct {
	Card string `arg:"" help:"The number on the library card."`
}

type patronsAdd struct {
	cardArg
	Name        string `required:"" help:"The name that the patron sees after signing in."`
	Expires     string `help:"The last day on which the card works, like 2027-03-31." placeholder:"DATE"`
	IdleTimeout string `help:"This patron's own idle timeout, in place of the terminal's." placeholder:"TIME"`
	Born        string `help:"The birth date, like 2015-03-31, for a hub's rules on age." placeholder:"DATE"`
	Category    string `help:"The patron's category, for a hub's rules on those." placeholder:"NAME"`
}

func (c patronsAdd) Run(e *Env) error {
	return e.WithSecret(e.NewSecret, "PIN", func(s *staff.Service, pin string) error {
		return s.AddPatron(auth.PatronForm{Card: c.Card, Name: c.Name, PIN: pin, Expires: c.Expires, IdleTimeout: c.IdleTimeout, Born: c.Born, Category: c.Category})
	})
}

type patronsList struct {
	JSON    bool `help:"Print an array of {\"card\", \"name\", \"expires\"}, with \"blocked\": true for a blocked card."`
	Blocked bool `help:"List only blocked cards, with those that no patron here has. In JSON, these have \"local\": false."`
}

func (c patronsList) Run(e *Env) error {
	return e.WithStaff(func(s *staff.Service) error {
		rows, others, err := s.Cards()
		if err != nil {
			return err
		}
		if c.Blocked {
			rows = slices.DeleteFunc(rows, func(r staff.Card) bool { return !r.Blocked })
		}
		if c.Blocked || !c.JSON { // every row of the plain JSON is a local patron
			rows = append(rows, others...)
		}
		if c.JSON {
			return e.PrintJSON(rows)
		}
		table := e.Table()
		fmt.Fprintln(table, "CARD\tNAME\tEXPIRES\tBLOCKED")
		for _, r := range rows {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", r.Card, cmp.Or(r.Name, "(no local patron)"), r.Expires, YesNo(r.Blocked))
		}
		return table.Flush()
	})
}

type patronsRemove struct{ cardArg }

func (c patronsRemove) Run(e *Env) error {
	return e.WithStaff(func(s *staff.Service) error { return s.RemovePatron(c.Card) })
}
