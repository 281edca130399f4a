package cli

import (
	"encoding/json"
	"fmt"
	"text/tabwriter"

	"carrel/backend/auth"
	"carrel/backend/folder"
)

type patronsCmd struct {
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
}

func (c patronsAdd) Run(e *env) error {
	return e.withAccounts(e.read, func(_ *folder.Folder, a accounts) error {
		pin, err := e.newSecret("PIN")
		if err != nil {
			return err
		}
		return a.AddPatron(a.rules.Prefix, auth.PatronForm{Card: c.Card, Name: c.Name, PIN: pin, Expires: c.Expires, IdleTimeout: c.IdleTimeout})
	})
}

type patronsList struct {
	JSON bool `help:"Print an array of {\"card\", \"name\", \"expires\"}."`
}

func (c patronsList) Run(e *env) error {
	return e.read(func(f *folder.Folder) error {
		patrons, err := f.DB.Patrons("", -1)
		if err != nil {
			return err
		}
		if c.JSON {
			type row struct {
				Card    string `json:"card"`
				Name    string `json:"name"`
				Expires string `json:"expires"`
			}
			rows := make([]row, len(patrons))
			for i, p := range patrons {
				rows[i] = row{p.Card, p.Name, p.Expires}
			}
			return json.NewEncoder(e.out).Encode(rows)
		}
		table := tabwriter.NewWriter(e.out, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "CARD\tNAME\tEXPIRES")
		for _, p := range patrons {
			fmt.Fprintf(table, "%s\t%s\t%s\n", p.Card, p.Name, p.Expires)
		}
		return table.Flush()
	})
}

type patronsRemove struct{ cardArg }

func (c patronsRemove) Run(e *env) error {
	return e.changeCard(func(f *folder.Folder, prefix auth.Prefix) error { return auth.RemovePatron(f.DB, prefix, c.Card) })
}
