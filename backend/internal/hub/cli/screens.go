package cli

import (
	"cmp"
	"errors"
	"fmt"

	"carrel/backend/internal/command"
	"carrel/backend/internal/hub"
)

type screensCmd struct {
	List   screensList   `cmd:"" help:"List the screens."`
	Add    screensAdd    `cmd:"" help:"Add a screen, and print the code that pairs its browser."`
	Remove screensRemove `cmd:"" help:"Remove a screen."`
}

type screenArg struct {
	Name string `arg:"" help:"The screen's name, for staff."`
}

type screensList struct {
	JSON bool `help:"Print an array of {\"name\", \"kind\", \"branch\", \"paired\"}."`
}

func (c screensList) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error {
		screens, err := d.Screens(e.ctx)
		if err != nil {
			return err
		} else if c.JSON {
			return e.PrintJSON(screens)
		}
		rows := make([][]string, len(screens))
		for i, s := range screens {
			rows[i] = []string{s.Name, string(s.Kind), s.Branch, command.YesNo(s.Paired)}
		}
		return e.printRows(false, []string{"name", "kind", "branch", "paired"}, rows)
	})
}

type screensAdd struct {
	screenArg
	Kind   hub.ScreenKind `enum:"sign-up,wall" default:"sign-up" help:"A sign-up screen, or a wall display." placeholder:"sign-up|wall"`
	Branch string         `help:"Its branch, if the library has several." placeholder:"NAME"`
}

func (screensAdd) Help() string {
	return "Within 30 minutes, open /screen at the console's address in the screen's browser, and type the code there."
}

func (c screensAdd) Run(e *env) error {
	return e.withLayout(func(d *hub.Desk, branches []hub.Branch, _ []hub.Group) error {
		if c.Branch == "" && len(branches) > 1 {
			return errors.New("the library has several branches: name the screen's with --branch")
		}
		code, err := d.AddScreen(e.ctx, c.Name, c.Kind, cmp.Or(c.Branch, branches[0].ID))
		if err == nil {
			_, err = fmt.Fprintln(e.Out, code)
		}
		return err
	})
}

type screensRemove struct{ screenArg }

func (c screensRemove) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error { return d.RemoveScreen(e.ctx, c.Name) })
}
