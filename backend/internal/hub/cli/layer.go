package cli

import (
	"context"
	"io"
	"maps"
	"slices"
	"strings"

	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/invalid"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// A layer is the settings and tiles of one scope, as they were when the command began.
type layer struct {
	ctx  context.Context
	desk *hub.Desk
	hub.Profile
}

func (e *env) withLayer(act func(layer) error) error {
	return e.withDesk(func(d *hub.Desk) error {
		profile, err := d.Profile(e.ctx, e.scope)
		if err != nil {
			return err
		}
		return act(layer{e.ctx, d, profile})
	})
}

func (l layer) Settings() (settings.Settings, error) { return l.Profile.Settings, nil }

func (l layer) ApplyProfile(p folder.Profile) error { return l.desk.Apply(l.ctx, l.Scope, p) }

// Trim lets a terminal's export be imported, unless it has changed a key that cannot be set here.
func (l layer) Trim(p folder.Profile) {
	maps.DeleteFunc(p.Settings, func(name, value string) bool {
		key, err := settings.Find(name)
		return err == nil && !l.canSet(key) && value == key.In(settings.Defaults())
	})
}

func (l layer) canSet(key settings.Key) bool {
	return slices.ContainsFunc(l.Keys, func(k settings.Key) bool { return k.Name == key.Name })
}

// Export leaves out what a narrower layer inherits, so that importing it again changes nothing.
func (l layer) Export(w io.Writer) error {
	keys, programs := l.Keys, append([]workspace.Program{}, l.Profile.Programs...)
	if l.Scope.Level != hub.HubLevel {
		keys = slices.DeleteFunc(slices.Clone(keys), func(k settings.Key) bool { return l.From[k.Name] != l.Scope })
		if l.ProgramsFrom != l.Scope {
			programs = nil
		}
	}
	return folder.WriteProfile(w, l.Profile.Settings, keys, programs)
}

func (l layer) Programs() ([]workspace.Program, error) { return l.Profile.Programs, nil }

func (l layer) AddProgram(name string, command []string, installed func() []workspace.Program) (workspace.Program, error) {
	if l.Scope.Level == hub.HubLevel {
		return l.desk.Staff(l.ctx).AddProgram(name, command, installed)
	}
	program, err := workspace.Choose(name, command, installed)
	if err != nil {
		return program, err
	}
	return program, l.ApplyProfile(folder.Profile{Programs: append(l.Profile.Programs, program)})
}

func (l layer) RemoveProgram(name string) error {
	if l.Scope.Level == hub.HubLevel {
		return l.desk.Staff(l.ctx).RemoveProgram(name)
	}
	kept := slices.DeleteFunc(slices.Clone(l.Profile.Programs), func(p workspace.Program) bool { return strings.EqualFold(p.Name, name) })
	if len(kept) == len(l.Profile.Programs) {
		return invalid.Field("name", "the %s has no program named %s: check it against the list of programs", l.Scope, invalid.Quote(name))
	}
	return l.ApplyProfile(folder.Profile{Programs: kept})
}
