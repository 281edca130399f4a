package cli

import (
	"cmp"
	"errors"

	"carrel/backend/internal/hub"
)

type groupsCmd struct {
	List   groupsList   `cmd:"" help:"List the groups."`
	Add    groupsAdd    `cmd:"" help:"Add a group."`
	Change groupsChange `cmd:"" help:"Rename a group, or move it to another branch."`
	Remove groupsRemove `cmd:"" help:"Remove a group that has no terminals."`
}

type groupArg struct {
	Name string `arg:"" help:"The group's name, which no other in the library has."`
}

type groupsList struct {
	JSON bool `help:"Print an array of {\"name\", \"branch\"}."`
}

func (c groupsList) Run(e *env) error {
	return e.withLayout(func(_ *hub.Desk, branches []hub.Branch, groups []hub.Group) error {
		rows := make([][]string, len(groups))
		for i, g := range groups {
			rows[i] = []string{g.Name, first(branches, func(b hub.Branch) bool { return b.ID == g.BranchID }).Name}
		}
		return e.printRows(c.JSON, []string{"name", "branch"}, rows)
	})
}

type groupsAdd struct {
	groupArg
	Branch string `help:"Its branch, if the library has several." placeholder:"NAME"`
}

func (c groupsAdd) Run(e *env) error {
	return e.withLayout(func(d *hub.Desk, branches []hub.Branch, _ []hub.Group) error {
		if c.Branch == "" && len(branches) > 1 {
			return errors.New("the library has several branches: name the group's with --branch")
		}
		return d.SaveGroup(e.ctx, "", c.Name, cmp.Or(c.Branch, branches[0].ID))
	})
}

type groupsChange struct {
	groupArg
	NewName string `name:"name" help:"Its new name."`
	Branch  string `help:"Its new branch." placeholder:"NAME"`
}

func (c groupsChange) Run(e *env) error {
	if c.NewName+c.Branch == "" {
		return errors.New("say what is to change, with --name or --branch")
	}
	return e.withLayout(func(d *hub.Desk, _ []hub.Branch, groups []hub.Group) error {
		area, err := d.Area(e.ctx, hub.Scope{Level: hub.GroupLevel, Name: c.Name})
		if err != nil {
			return err
		}
		g := first(groups, func(g hub.Group) bool { return g.ID == area.Group })
		return d.SaveGroup(e.ctx, g.ID, cmp.Or(c.NewName, g.Name), cmp.Or(c.Branch, g.BranchID))
	})
}

type groupsRemove struct{ groupArg }

func (c groupsRemove) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error { return d.RemoveGroup(e.ctx, c.Name) })
}
