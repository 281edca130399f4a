package cli

import (
	"fmt"

	"carrel/backend/internal/command"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/settings"
)

type settingsCmd struct {
	List settingsList `cmd:"" help:"Show every setting, its value and what it allows."`
	command.Settings
}

type settingsList struct{}

func (settingsList) Run(e *env) error {
	return e.WithLayer(func(l command.Layer) error {
		s, err := l.Settings()
		if err != nil {
			return err
		}
		joined := e.hasJoined()
		table := e.Table()
		fmt.Fprintln(table, "KEY\tVALUE\tALLOWED")
		for _, k := range settings.Keys() {
			value := command.Brief(k.In(s))
			if joined && wire.ReachOf(k.Name).StaysAtHub() {
				value = "(known only to the hub)"
			}
			fmt.Fprintf(table, "%s\t%s\t%s\n", k.Name, value, k.Range())
		}
		return table.Flush()
	})
}
