package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"carrel/backend/internal/hub"
)

type branchesCmd struct {
	List   branchesList   `cmd:"" help:"List the branches."`
	Add    branchesAdd    `cmd:"" help:"Add a branch."`
	Change branchesChange `cmd:"" help:"Rename a branch, or set its time zone."`
	Remove branchesRemove `cmd:"" help:"Remove a branch that has no groups."`
}

type branchArg struct {
	Name string `arg:"" help:"The branch's name."`
}

type branchesList struct {
	JSON bool `help:"Print an array of {\"name\", \"zone\"}."`
}

func (c branchesList) Run(e *env) error {
	return e.withLayout(func(_ *hub.Desk, branches []hub.Branch, _ []hub.Group) error {
		rows := make([][]string, len(branches))
		for i, b := range branches {
			rows[i] = []string{b.Name, b.Zone}
		}
		return e.printRows(c.JSON, []string{"name", "zone"}, rows)
	})
}

type branchesAdd struct {
	branchArg
	Zone string `help:"Its time zone, like America/Chicago. Without it, that of the first branch listed."`
}

func (c branchesAdd) Run(e *env) error {
	return e.withLayout(func(d *hub.Desk, branches []hub.Branch, _ []hub.Group) error {
		return d.SaveBranch(e.ctx, "", c.Name, cmp.Or(c.Zone, branches[0].Zone))
	})
}

type branchesChange struct {
	branchArg
	NewName string `name:"name" help:"Its new name."`
	Zone    string `help:"Its time zone, like America/Chicago."`
}

func (c branchesChange) Run(e *env) error {
	if c.NewName+c.Zone == "" {
		return errors.New("say what is to change, with --name or --zone")
	}
	return e.withDesk(func(d *hub.Desk) error {
		area, err := d.Area(e.ctx, hub.Scope{Level: hub.BranchLevel, Name: c.Name})
		if err != nil {
			return err
		}
		b := area.Branches[0]
		return d.SaveBranch(e.ctx, b.ID, cmp.Or(c.NewName, b.Name), cmp.Or(c.Zone, b.Zone))
	})
}

type branchesRemove struct{ branchArg }

func (c branchesRemove) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error { return d.RemoveBranch(e.ctx, c.Name) })
}

func (e *env) withLayout(act func(*hub.Desk, []hub.Branch, []hub.Group) error) error {
	return e.withDesk(func(d *hub.Desk) error {
		branches, groups, err := d.Layout(e.ctx)
		if err != nil {
			return err
		}
		return act(d, branches, groups)
	})
}

// first returns the zero T if none matches.
func first[T any](all []T, matches func(T) bool) (found T) {
	if i := slices.IndexFunc(all, matches); i >= 0 {
		found = all[i]
	}
	return found
}

// printRows prints a table, or an array of objects whose keys are its columns.
func (e *env) printRows(asJSON bool, columns []string, rows [][]string) error {
	if asJSON {
		objects := make([]map[string]string, len(rows))
		for i, row := range rows {
			objects[i] = make(map[string]string)
			for j, column := range columns {
				objects[i][column] = row[j]
			}
		}
		return e.PrintJSON(objects)
	}
	table := e.Table()
	fmt.Fprintln(table, strings.ToUpper(strings.Join(columns, "\t")))
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	return table.Flush()
}
