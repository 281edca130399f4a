// Package settings holds what staff can change. Start with the table in
// table.go: it feeds the page, the command line and docs/settings.md.
package settings

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"

	"carrel/backend/invalid"
)

// A Key is one row of the table.
type Key struct {
	Name    string
	Section string
	Label   string
	Help    string
	Default string

	bind func(*Settings) value
}

// A value is a field of [Settings], seen as text.
type value interface {
	String() string
	set(text string) error // the error ends a sentence that starts with the key and the text
	kind() string
	allowed() string
}

// Kind says which control edits the key.
func (k Key) Kind() string { return k.bind(new(Settings)).kind() }

// Range describes the values that the key takes.
func (k Key) Range() string { return k.bind(new(Settings)).allowed() }

// Options returns the values of a key whose kind is "choice".
func (k Key) Options() []string {
	if c, ok := k.bind(new(Settings)).(interface{ options() []string }); ok {
		return c.options()
	}
	return nil
}

// In returns the key's value in s, in the form that Carrel prints and stores.
func (k Key) In(s Settings) string { return k.bind(&s).String() }

// Secret reports whether the key is a password.
func (k Key) Secret() bool { return k.Kind() == "secret" }

func (k Key) set(s *Settings, typed string) error {
	subject := k.Name
	if !k.Secret() {
		subject, typed = k.Name+" "+invalid.Quote(typed), strings.TrimSpace(typed)
	}
	if err := k.bind(s).set(typed); err != nil {
		return invalid.Field(k.Name, "%s %v", subject, err)
	}
	return nil
}

// Keys returns the table, in the order in which it is shown.
func Keys() []Key { return slices.Clone(table) }

// Find returns the key with the given name, in any letter case.
func Find(name string) (Key, error) {
	wanted := strings.NewReplacer("-", "_", " ", "_").Replace(strings.TrimSpace(name))
	for _, k := range table {
		if strings.EqualFold(k.Name, wanted) {
			return k, nil
		}
	}
	return Key{}, invalid.Field(name, "there is no setting %s: `carrel settings list` shows them all", invalid.Quote(name))
}

// Defaults returns the settings of a new terminal.
func Defaults() Settings { return defaults() }

// A value replaces its field whole and never changes it in place, so copies may share slices.
var defaults = sync.OnceValue(func() Settings {
	var s Settings
	for _, k := range table {
		if err := k.bind(&s).set(k.Default); err != nil {
			panic("default of " + k.Name + " " + err.Error())
		}
	}
	return s
})

// With returns s with changes, which map keys to text as people type it.
// It reports every change that it refuses, each as an [*invalid.Error].
func (s Settings) With(changes map[string]string) (Settings, error) {
	var refused []error
	seen := make(map[string]bool)
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		k, err := Find(name)
		switch {
		case err != nil:
		case seen[k.Name]:
			err = invalid.Field(k.Name, "%s is given twice: keep one", k.Name)
		default:
			seen[k.Name] = true
			err = k.set(&s, changes[name])
		}
		refused = append(refused, err)
	}
	return s, errors.Join(refused...)
}

// Stored returns the settings that a database holds. What it cannot read, as a
// newer Carrel may have written, keeps its default and is described in skipped.
func Stored(values map[string]string) (s Settings, skipped []string) {
	s = Defaults()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if k, err := Find(name); err != nil {
			skipped = append(skipped, "this version has no setting "+invalid.Quote(name))
		} else if next := s; k.set(&next, values[name]) != nil {
			skipped = append(skipped, k.Name+" has a value that cannot be used, so its default applies")
		} else {
			s = next
		}
	}
	return s, skipped
}

// Normalize checks changes and returns them in the form in which they are stored.
func Normalize(changes map[string]string) (map[string]string, error) {
	s, err := Defaults().With(changes)
	if err != nil {
		return nil, err
	}
	stored := make(map[string]string, len(changes))
	for name := range changes {
		k, _ := Find(name) // With has found it
		stored[k.Name] = k.In(s)
	}
	return stored, nil
}
