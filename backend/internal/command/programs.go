package command

import (
	"fmt"
	"slices"

	"carrel/backend/workspace"
)

// Programs is that family of commands.
type Programs struct {
	Add       programsAdd       `cmd:"" help:"Add a tile to the home view."`
	List      programsList      `cmd:"" help:"List the tiles."`
	Remove    programsRemove    `cmd:"" help:"Remove a tile."`
	Installed programsInstalled `cmd:"" help:"List the browsers and office programs found on this machine."`
}

type programsAdd struct {
	Name    string   `arg:"" help:"The name on the tile."`
	Command []string `arg:"" optional:"" sep:"none" help:"After --, a command with its arguments, or a web address."`
}

func (programsAdd) Help() string {
	return `A name alone adds one of the programs that '${program} programs installed' lists.

    ${program} programs add Calculator -- galculator
    ${program} programs add Catalogue -- https://catalogue.example.org`
}

func (c programsAdd) Run(e *Env) error {
	return e.WithLayer(func(s Layer) error {
		program, err := s.AddProgram(c.Name, c.Command, workspace.Installed)
		if err == nil && e.About.IsTerminal && program.Missing() {
			fmt.Fprintf(e.Notes, "Added, but %q is not installed, so the tile will not work until it is.\n", program.Command[0])
		}
		return err
	})
}

type programsList struct {
	JSON bool `help:"Print an array of {\"name\", \"command\", \"url\"}."`
}

func (c programsList) Run(e *Env) error {
	return e.WithLayer(func(s Layer) error {
		programs, err := s.Programs()
		if err != nil {
			return err
		}
		if !c.JSON {
			return e.printPrograms(programs)
		}
		type row struct {
			Name    string   `json:"name"`
			Command []string `json:"command"`
			URL     string   `json:"url"`
		}
		rows := make([]row, len(programs))
		for i, p := range programs {
			rows[i] = row{p.Name, slices.Insert([]string{}, 0, p.Command...), p.URL}
		}
		return e.PrintJSON(rows)
	})
}

type programsRemove struct {
	Name string `arg:"" help:"The name on the tile."`
}

func (c programsRemove) Run(e *Env) error {
	return e.WithLayer(func(s Layer) error { return s.RemoveProgram(c.Name) })
}

type programsInstalled struct{}

func (programsInstalled) Run(e *Env) error { return e.printPrograms(workspace.Installed()) }

func (e *Env) printPrograms(programs []workspace.Program) error {
	table := e.Table()
	fmt.Fprintln(table, "NAME\tOPENS")
	for _, p := range programs {
		fmt.Fprintf(table, "%s\t%s\n", p.Name, p.Target())
	}
	return table.Flush()
}
