package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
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
	JSON    bool `help:"Print an array of {\"card\", \"name\", \"expires\"}, with \"blocked\": true for a blocked card."`
	Blocked bool `help:"List only blocked cards, with those that no patron here has. In JSON, these have \"local\": false."`
}

// A listedCard is a row of the list.
type listedCard struct {
	Card    string `json:"card"`
	Name    string `json:"name"`
	Expires string `json:"expires"`
	Blocked bool   `json:"blocked,omitempty"`
	Local   *bool  `json:"local,omitempty"` // set, to false, only for a card that no patron here has
}

func (c patronsList) Run(e *env) error {
	return e.read(func(f *folder.Folder) error {
		rows, others, err := listCards(f)
		if err != nil {
			return err
		}
		if c.Blocked {
			rows = slices.DeleteFunc(rows, func(r listedCard) bool { return !r.Blocked })
		}
		if c.Blocked || !c.JSON { // every row of the plain JSON is a local patron
			rows = append(rows, others...)
		}
		if c.JSON {
			return json.NewEncoder(e.out).Encode(rows)
		}
		table := tabwriter.NewWriter(e.out, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "CARD\tNAME\tEXPIRES\tBLOCKED")
		word := map[bool]string{true: "yes", false: "no"}
		for _, r := range rows {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", r.Card, cmp.Or(r.Name, "(no local patron)"), r.Expires, word[r.Blocked])
		}
		return table.Flush()
	})
}

// listCards returns the local patrons, and the blocked cards that none of them has.
func listCards(f *folder.Folder) (local, others []listedCard, err error) {
	s, err := f.Settings()
	if err != nil {
		return nil, nil, err
	}
	patrons, err := f.DB.Patrons("", -1)
	if err != nil {
		return nil, nil, err
	}
	blocks, err := f.DB.Blocks()
	if err != nil {
		return nil, nil, err
	}
	prefix := auth.Prefix(s.CardPrefix)
	blocked, held := make(map[string]bool), make(map[string]bool)
	for _, card := range blocks {
		blocked[prefix.Account(card)] = true
	}
	local = make([]listedCard, len(patrons))
	for i, p := range patrons {
		account := prefix.Account(p.Card)
		if blocked[account] {
			held[account] = true
		}
		local[i] = listedCard{Card: p.Card, Name: p.Name, Expires: p.Expires, Blocked: p.Blocked || blocked[account]}
	}
	for _, card := range blocks {
		if !held[prefix.Account(card)] {
			others = append(others, listedCard{Card: card, Blocked: true, Local: new(false)})
		}
	}
	return local, others, nil
}

type patronsRemove struct{ cardArg }

func (c patronsRemove) Run(e *env) error {
	return e.changeCard(func(f *folder.Folder, prefix auth.Prefix) error { return auth.RemovePatron(f.DB, prefix, c.Card) })
}
