package cli

import (
	"cmp"
	"errors"
	"fmt"

	"carrel/backend/internal/command"
	"carrel/backend/internal/hub"
)

type settingsCmd struct {
	scopeFlags
	List settingsList `cmd:"" help:"Show every setting, its value, where that comes from and what it allows."`
	command.Settings
	Unset settingsUnset `cmd:"" help:"Give a setting the value of the wider scope again, or its default."`
}

func (settingsCmd) Help() string {
	return "A terminal takes each value from the narrowest scope that sets it: itself, its group, its branch, or the whole library."
}

type settingsList struct{}

func (settingsList) Run(e *env) error {
	return e.withLayer(func(l layer) error {
		table := e.Table()
		fmt.Fprintln(table, "KEY\tVALUE\tFROM\tALLOWED")
		for _, k := range l.Keys {
			from := cmp.Or(l.From[k.Name], hub.Scope{Level: hub.ByDefault})
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", k.Name, command.Brief(k.In(l.Profile.Settings)), from, k.Range())
		}
		return table.Flush()
	})
}

type settingsUnset struct {
	Key string `arg:"" help:"A key from 'carrel-hub settings list'."`
}

func (c settingsUnset) Run(e *env) error {
	return e.withLayer(func(l layer) error { return l.desk.Unset(e.ctx, l.Scope, c.Key) })
}

type programsCmd struct {
	scopeFlags
	command.Programs
	Inherit programsInherit `cmd:"" help:"Drop a scope's own tiles, for those of the wider scope."`
}

func (programsCmd) Help() string {
	return "The first change at a branch, group or terminal copies the tiles that it had, and from then on it keeps its own. Programs must be installed on the terminals."
}

type programsInherit struct{}

func (programsInherit) Run(e *env) error {
	return e.withLayer(func(l layer) error {
		if l.Scope.Level == hub.HubLevel {
			return errors.New("nothing is wider than the whole library: give --branch, --group or --terminal")
		}
		return l.desk.InheritPrograms(e.ctx, l.Scope)
	})
}
