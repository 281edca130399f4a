package cli

import (
	"encoding/json"
	"fmt"
	"slices"
	"text/tabwriter"

	"carrel/backend/internal/staff"
	"carrel/backend/workspace"
)

type programsCmd struct {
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
	return `A name alone adds one of the programs that 'carrel programs installed' lists.

    carrel programs add Calculator -- galculator
    carrel programs add Catalogue -- https://catalogue.example.org`
}

func (c programsAdd) Run(e *env) error {
	return e.asStaff(func(s *staff.Service) error {
		program, err := s.AddProgram(c.Name, c.Command, workspace.Installed)
		if err == nil && program.Missing() {
			fmt.Fprintf(e.notes, "Added, but %q is not installed, so the tile will not work until it is.\n", program.Command[0])
		}
		return err
	})
}

type programsList struct {
	JSON bool `help:"Print an array of {\"name\", \"command\", \"url\"}."`
}

func (c programsList) Run(e *env) error {
	return e.asStaff(func(s *staff.Service) error {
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
		return json.NewEncoder(e.out).Encode(rows)
	})
}

type programsRemove struct {
	Name string `arg:"" help:"The name on the tile."`
}

func (c programsRemove) Run(e *env) error {
	return e.asStaff(func(s *staff.Service) error { return s.RemoveProgram(c.Name) })
}

type programsInstalled struct{}

func (programsInstalled) Run(e *env) error { return e.printPrograms(workspace.Installed()) }

func (e *env) printPrograms(programs []workspace.Program) error {
	table := tabwriter.NewWriter(e.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tOPENS")
	for _, p := range programs {
		fmt.Fprintf(table, "%s\t%s\n", p.Name, p.Target())
	}
	return table.Flush()
}

// sandboxCmd is the first process inside a session's sandbox.
type sandboxCmd struct{}

func (sandboxCmd) Run() error { return workspace.Serve() }
