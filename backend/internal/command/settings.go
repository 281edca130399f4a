package command

import (
	"errors"
	"fmt"
	"strings"

	"carrel/backend/folder"
	"carrel/backend/settings"
)

// Settings is that family of commands, but for the list.
type Settings struct {
	Get    settingsGet    `cmd:"" help:"Print one setting's value."`
	Set    settingsSet    `cmd:"" help:"Change one setting."`
	Export settingsExport `cmd:"" help:"Print the settings and programs as TOML, without secrets."`
	Import settingsImport `cmd:"" help:"Apply a TOML file: all of it, or none."`
}

// Brief returns as much of a setting's value as a table has room for.
func Brief(value string) string {
	brief := []rune(strings.ReplaceAll(value, "\n", " "))
	if len(brief) > 40 {
		brief = append(brief[:39], '…')
	}
	return string(brief)
}

type settingsGet struct {
	Key string `arg:"" help:"A key from '${program} settings list'."`
}

func (c settingsGet) Run(e *Env) error {
	key, err := settings.Find(c.Key)
	if err != nil {
		return err
	}
	return e.WithLayer(func(l Layer) error {
		s, err := l.Settings()
		if err == nil {
			_, err = fmt.Fprintln(e.Out, key.In(s))
		}
		return err
	})
}

type settingsSet struct {
	Key   string   `arg:"" help:"A key from '${program} settings list'."`
	Value []string `arg:"" help:"The new value, such as 5m or '5 min'. A lone - reads it as a secret."`
}

func (c settingsSet) Run(e *Env) error {
	key, err := settings.Find(c.Key)
	if err != nil {
		return err
	}
	return e.WithLayer(func(s Layer) error {
		value := strings.Join(c.Value, " ")
		if value == "-" {
			if value, err = e.NewSecret(key.Label); err != nil {
				return err
			}
		} else if key.Secret() && value != "" {
			return fmt.Errorf("other users can see a command line, so %s is not taken from one: run `%s settings set %[1]s -`", key.Name, e.About.Name)
		}
		changes := map[string]string{key.Name: value}
		if err := settings.InlineLogo(changes, e.OpenFile); err != nil {
			return err
		}
		return s.ApplyProfile(folder.Profile{Settings: changes})
	})
}

type settingsExport struct{}

func (settingsExport) Run(e *Env) error {
	return e.WithLayer(func(s Layer) error { return s.Export(e.Out) })
}

// A trimmer is a [Layer] that has only some of the keys. Trim deletes what it can pass over in a file.
type trimmer interface{ Trim(folder.Profile) }

type settingsImport struct {
	File string `arg:"" help:"A file like the one that export prints, or - for standard input. Settings that it lacks stay as they are."`
}

func (c settingsImport) Run(e *Env) error {
	return e.WithLayer(func(s Layer) error {
		profile, err := e.ReadProfile(c.File)
		if err == nil {
			if narrow, ok := s.(trimmer); ok {
				narrow.Trim(profile)
			}
			err = s.ApplyProfile(profile)
		}
		if err != nil && !errors.Is(err, ErrNotApplied) {
			return fmt.Errorf("nothing was imported from %s: %w", c.File, err)
		}
		return err
	})
}

// ReadProfile reads a file of settings, or given -, standard input.
func (e *Env) ReadProfile(path string) (profile folder.Profile, err error) {
	file := e.In
	if path != "-" {
		if file, err = e.OpenFile(path); err != nil {
			return profile, err
		}
		defer file.Close()
	}
	if profile, err = folder.ReadProfile(file); err != nil {
		return profile, err
	}
	return profile, settings.InlineLogo(profile.Settings, e.OpenFile)
}
