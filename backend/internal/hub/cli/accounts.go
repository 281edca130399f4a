package cli

import (
	"errors"
	"fmt"
	"strings"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/accounts"
)

type accountsCmd struct {
	List          accountsList          `cmd:"" help:"List the accounts."`
	Add           accountsAdd           `cmd:"" help:"Add an account, asking for its password."`
	Change        accountsChange        `cmd:"" help:"Replace an account's role and branches."`
	ResetPassword accountsResetPassword `cmd:"" help:"Replace a forgotten password, and sign the account out."`
	Remove        accountsRemove        `cmd:"" help:"Remove an account, and sign it out."`
}

type accountArg struct {
	Name string `arg:"" help:"The name with which it signs in to the console."`
}

type rightsFlags struct {
	Role        string   `required:"" enum:"admin,desk" help:"desk serves patrons; admin also changes settings and terminals." placeholder:"admin|desk"`
	Branch      []string `xor:"where" sep:"none" help:"A branch at which it works. Repeat this for several." placeholder:"NAME"`
	AllBranches bool     `xor:"where" help:"It works at every branch, present and future."`
}

func (f rightsFlags) rights() (accounts.Rights, error) {
	if f.Branch == nil && !f.AllBranches {
		return accounts.Rights{}, errors.New("say where the account works, with --branch or --all-branches")
	}
	return accounts.Rights{Role: accounts.Role(f.Role), Everywhere: f.AllBranches, Branches: f.Branch}, nil
}

func (e *env) withAccounts(act func(accounts.Manager) error) error {
	return e.withHub(func(h *hub.Hub) error { return act(accounts.Manage(h, hub.Operator)) })
}

type accountsList struct {
	JSON bool `help:"Print an array of {\"name\", \"role\", \"allBranches\", \"branches\"}."`
}

func (c accountsList) Run(e *env) error {
	type row struct {
		Name        string        `json:"name"`
		Role        accounts.Role `json:"role"`
		AllBranches bool          `json:"allBranches"`
		Branches    []string      `json:"branches"`
	}
	return e.withHub(func(h *hub.Hub) error {
		all, listErr := accounts.Manage(h, hub.Operator).List(e.ctx)
		branches, _, layoutErr := h.Desk(hub.Operator).Layout(e.ctx)
		if err := errors.Join(listErr, layoutErr); err != nil {
			return err
		}
		rows := make([]row, len(all))
		for i, a := range all {
			rows[i] = row{a.Name, a.Role, a.Everywhere, []string{}}
			for _, b := range branches {
				if a.Actor().WorksAt(b.ID) {
					rows[i].Branches = append(rows[i].Branches, b.Name)
				}
			}
		}
		if c.JSON {
			return e.PrintJSON(rows)
		}
		table := e.Table()
		fmt.Fprintln(table, "NAME\tROLE\tBRANCHES")
		for _, r := range rows {
			if r.AllBranches {
				r.Branches = []string{"(all)"}
			}
			fmt.Fprintf(table, "%s\t%s\t%s\n", r.Name, r.Role, strings.Join(r.Branches, ", "))
		}
		return table.Flush()
	})
}

type accountsAdd struct {
	accountArg
	rightsFlags
}

func (c accountsAdd) Run(e *env) error {
	rights, err := c.rights()
	if err != nil {
		return err
	}
	return e.withAccounts(func(m accounts.Manager) error {
		password, err := e.NewSecret("Password")
		if err != nil {
			return err
		}
		return m.Add(e.ctx, c.Name, password, rights)
	})
}

type accountsChange struct {
	accountArg
	rightsFlags
}

func (c accountsChange) Run(e *env) error {
	rights, err := c.rights()
	if err != nil {
		return err
	}
	return e.withAccounts(func(m accounts.Manager) error { return m.SetRights(e.ctx, c.Name, rights) })
}

type accountsResetPassword struct{ accountArg }

func (c accountsResetPassword) Run(e *env) error {
	return e.withAccounts(func(m accounts.Manager) error {
		password, err := e.NewSecret("New password")
		if err != nil {
			return err
		}
		return m.ResetPassword(e.ctx, c.Name, password)
	})
}

type accountsRemove struct{ accountArg }

func (c accountsRemove) Run(e *env) error {
	return e.withAccounts(func(m accounts.Manager) error { return m.Remove(e.ctx, c.Name) })
}
