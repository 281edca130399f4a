package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"

	"carrel/backend/internal/command"
	"carrel/backend/internal/hub"
	"carrel/backend/settings"
)

type terminalsCmd struct {
	List       terminalsList `cmd:"" help:"List the terminals."`
	Show       terminalsShow `cmd:"" help:"Show one terminal's state and health."`
	Lock       lockCmd       `cmd:"" help:"End the session now."`
	AddTime    addTimeCmd    `cmd:"" help:"Give the patron who is signed in more time."`
	Message    messageCmd    `cmd:"" help:"Show a message on a terminal."`
	StartGuest startGuestCmd `cmd:"" help:"Start a guest session."`
	Restart    restartCmd    `cmd:"" help:"Restart terminals."`
	ShutDown   shutDownCmd   `cmd:"" help:"Switch terminals off."`
	Wake       wakeCmd       `cmd:"" help:"Switch terminals on, through a neighbour that is running."`
	OutOfOrder outOfOrderCmd `cmd:"" help:"Keep patrons off a terminal, ending its session."`
	InService  inServiceCmd  `cmd:"" help:"Undo out-of-order."`
	Change     terminalsEdit `cmd:"" help:"Rename a terminal, or move it to another group."`
	Revoke     revokeCmd     `cmd:"" help:"Take a terminal out of the library. It needs a new token to come back."`
}

type terminalArg struct {
	Name string `arg:"" help:"The terminal's name."`
}

type terminalsList struct {
	JSON bool `help:"Print an array of {\"name\", \"group\", \"online\", \"state\"}, with the states of 'carrel status'."`
}

func (c terminalsList) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error {
		terminals, err := d.Terminals(e.ctx)
		if err != nil {
			return err
		}
		if c.JSON {
			type row struct {
				Name   string `json:"name"`
				Group  string `json:"group"`
				Online bool   `json:"online"`
				State  string `json:"state"`
			}
			rows := make([]row, len(terminals))
			for i, t := range terminals {
				rows[i] = row{t.Name, t.Group, t.Online, t.State}
			}
			return e.PrintJSON(rows)
		}
		table := e.Table()
		fmt.Fprintln(table, "NAME\tBRANCH\tGROUP\tONLINE\tSTATE\tHEALTH")
		for _, t := range terminals {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\n", t.Name, t.Branch, t.Group, command.YesNo(t.Online), stateOf(t), t.Health)
		}
		return table.Flush()
	})
}

func stateOf(t hub.Terminal) string {
	switch left := time.Until(t.EndsAt).Round(time.Second); {
	case t.OutOfOrder:
		return t.State + ", out of order"
	case left > 0:
		return t.State + ", " + settings.FormatDuration(left) + " left"
	case t.Online && t.Unready != "":
		return t.State + ", " + plain(string(t.Unready))
	}
	return t.State
}

// plain keeps what a terminal has sent to one line, with nothing in it that a console would obey.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text)
}

type terminalsShow struct{ terminalArg }

func (c terminalsShow) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error {
		t, err := d.Terminal(e.ctx, c.Name)
		if err != nil {
			return err
		}
		table := e.Table()
		fmt.Fprintf(table, "name\t%s\nbranch\t%s\ngroup\t%s\nonline\t%s\nstate\t%s\nrelease\t%s\nlast change\t%s\nhas its settings\t%s\n",
			t.Name, t.Branch, t.Group, command.YesNo(t.Online), stateOf(t), plain(t.Release), t.ChangedAt.Format(time.DateTime), command.YesNo(t.Current))
		for _, skipped := range t.Skipped {
			fmt.Fprintf(table, "skipped\t%s\n", plain(skipped))
		}
		for _, f := range t.Findings {
			fmt.Fprintf(table, "%s\t%s: %s\n\tfix: %s\n", plain(string(f.Status)), plain(f.Check), plain(f.Detail), plain(f.Fix))
		}
		return table.Flush()
	})
}

type terminalsEdit struct {
	terminalArg
	NewName string `name:"name" help:"Its new name."`
	Group   string `help:"Its new group." placeholder:"NAME"`
}

func (c terminalsEdit) Run(e *env) error {
	if c.NewName+c.Group == "" {
		return errors.New("say what is to change, with --name or --group")
	}
	return e.withDesk(func(d *hub.Desk) error {
		t, err := d.Terminal(e.ctx, c.Name)
		if err != nil {
			return err
		}
		return d.MoveTerminal(e.ctx, t.ID, cmp.Or(c.NewName, t.Name), cmp.Or(c.Group, t.GroupID))
	})
}

type outOfOrderCmd struct{ terminalArg }

func (c outOfOrderCmd) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error { return d.SetOutOfOrder(e.ctx, c.Name, true) })
}

type inServiceCmd struct{ terminalArg }

func (c inServiceCmd) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error { return d.SetOutOfOrder(e.ctx, c.Name, false) })
}

type revokeCmd struct{ terminalArg }

func (c revokeCmd) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error { return d.Revoke(e.ctx, c.Name) })
}
