package kiosk

import (
	"errors"
	"strings"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/invalid"
)

// SetupForm is the first-run form.
type SetupForm struct {
	StaffPassword string          `json:"staffPassword"`
	LibraryName   string          `json:"libraryName"`
	IdleTimeout   string          `json:"idleTimeout"`
	Patron        auth.PatronForm `json:"patron"`
}

// SetUp completes the first run, and returns what staff should know about it.
func (k *Kiosk) SetUp(form SetupForm) ([]Problem, error) {
	d := k.current()
	if !errors.Is(d.err, folder.ErrNotSetUp) {
		return nil, ErrNotAllowed
	}
	changes := map[string]string{"idle_timeout": form.IdleTimeout}
	if strings.TrimSpace(form.LibraryName) != "" {
		changes["library.name"] = form.LibraryName
	}
	err := d.folder.SetUp(folder.Setup{StaffPassword: form.StaffPassword, Settings: changes, Patron: form.Patron})
	if refused, ok := errors.AsType[*invalid.Error](err); ok {
		if field, ok := map[string]string{"idle_timeout": "idleTimeout", "library.name": "libraryName"}[refused.Field]; ok {
			refused.Field = field
		}
	}
	k.Reload()
	return k.advisories(d.folder), err
}

// advisories lists the ways in which this terminal is weaker than it could be.
func (k *Kiosk) advisories(f *folder.Folder) []Problem {
	found := []Problem{}
	if k.config.Weakness != "" {
		found = append(found, Problem{Code: "weak_desktop", Detail: k.config.Weakness})
	}
	if file := f.KeyFile(); file != "" {
		found = append(found, Problem{Code: "key_in_file", Detail: file})
	}
	return found
}
