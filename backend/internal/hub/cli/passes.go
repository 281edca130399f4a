package cli

import (
	"carrel/backend/internal/command"
	"carrel/backend/internal/hub"
)

type passesCmd struct {
	command.Passes
	Branch string `help:"Whose date they are for, if the branches' dates differ." placeholder:"NAME"`
}

func (c passesCmd) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error {
		s, err := d.StaffAt(e.ctx, c.Branch)
		if err != nil {
			return err
		}
		return c.Make(e.Env, s)
	})
}
