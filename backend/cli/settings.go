package cli

import (
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"

	"carrel/backend/folder"
	"carrel/backend/internal/staff"
	"carrel/backend/settings"
)

type settingsCmd struct {
	List   settingsList   `cmd:"" help:"Show every setting, its value and what it allows."`
	Get    settingsGet    `cmd:"" help:"Print one setting's value."`
	Set    settingsSet    `cmd:"" help:"Change one setting."`
	Export settingsExport `cmd:"" help:"Print the settings and programs as TOML, without secrets."`
	Import settingsImport `cmd:"" help:"Apply a TOML file: all of it, or none."`
}

func (e *env) readSettings(use func(settings.Settings) error) error {
	return e.asStaff(func(s *staff.Service) error {
		current, err := s.Settings()
		if err != nil {
			return err
		}
		return use(current)
	})
}

type settingsList struct{}

func (settingsList) Run(e *env) error {
	return e.readSettings(func(s settings.Settings) error {
		table := tabwriter.NewWriter(e.out, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "KEY\tVALUE\tALLOWED")
		for _, k := range settings.Keys() {
			value := []rune(strings.ReplaceAll(k.In(s), "\n", " "))
			if len(value) > 40 {
				value = append(value[:39], '…')
			}
			fmt.Fprintf(table, "%s\t%s\t%s\n", k.Name, string(value), k.Range())
		}
		return table.Flush()
	})
}

type settingsGet struct {
	Key string `arg:"" help:"A key from 'carrel settings list'."`
}

func (c settingsGet) Run(e *env) error {
	key, err := settings.Find(c.Key)
	if err != nil {
		return err
	}
	return e.readSettings(func(s settings.Settings) error {
		_, err := fmt.Fprintln(e.out, key.In(s))
		return err
	})
}

type settingsSet struct {
	Key   string   `arg:"" help:"A key from 'carrel settings list'."`
	Value []string `arg:"" help:"The new value, such as 5m or '5 min'. A lone - reads it as a secret."`
}

func (c settingsSet) Run(e *env) error {
	key, err := settings.Find(c.Key)
	if err != nil {
		return err
	}
	return e.asStaff(func(s *staff.Service) error {
		value := strings.Join(c.Value, " ")
		if value == "-" {
			if value, err = e.newSecret(key.Label); err != nil {
				return err
			}
		} else if key.Secret() && value != "" {
			return fmt.Errorf("other users can see a command line, so %s is not taken from one: run `carrel settings set %[1]s -`", key.Name)
		}
		return s.SaveSettings(map[string]string{key.Name: value}, e.openFile)
	})
}

type settingsExport struct{}

func (settingsExport) Run(e *env) error {
	return e.asStaff(func(s *staff.Service) error { return s.Export(e.out) })
}

type settingsImport struct {
	File string `arg:"" help:"A file like the one that export prints, or - for standard input. Settings that it lacks stay as they are."`
}

func (c settingsImport) Run(e *env) error {
	return e.asStaff(func(s *staff.Service) error {
		profile, err := e.readProfile(c.File)
		if err == nil {
			err = s.ApplyProfile(profile)
		}
		if err != nil && !errors.Is(err, errNotApplied) {
			return fmt.Errorf("nothing was imported from %s: %w", c.File, err)
		}
		return err
	})
}

func (e *env) readProfile(path string) (profile folder.Profile, err error) {
	file := e.in
	if path != "-" {
		if file, err = e.openFile(path); err != nil {
			return profile, err
		}
		defer file.Close()
	}
	if profile, err = folder.ReadProfile(file); err != nil {
		return profile, err
	}
	return profile, settings.InlineLogo(profile.Settings, e.openFile)
}
