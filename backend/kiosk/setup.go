package kiosk

import (
	"errors"
	"slices"
	"strings"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/invalid"
	"carrel/backend/workspace"
)

// SetupForm is the first-run form.
type SetupForm struct {
	StaffPassword string          `json:"staffPassword"`
	LibraryName   string          `json:"libraryName"`
	IdleTimeout   string          `json:"idleTimeout"`
	Patron        auth.PatronForm `json:"patron"`   // skipped when empty
	Programs      []string        `json:"programs"` // names from [Kiosk.Installed]
}

// Installed returns the programs that set-up offers.
func (k *Kiosk) Installed() ([]Tile, error) {
	if k.Snapshot().View != Setup {
		return nil, ErrNotAllowed
	}
	return tilesOf(k.config.Machine, k.config.Machine.Installed()), nil
}

// SetUp completes the first run, and returns what staff should know about it.
func (k *Kiosk) SetUp(form SetupForm) ([]Problem, error) {
	d := k.data()
	if !errors.Is(d.Err, folder.ErrNotSetUp) {
		return nil, ErrNotAllowed
	}
	changes := map[string]string{"idle_timeout": form.IdleTimeout}
	if strings.TrimSpace(form.LibraryName) != "" {
		changes["library.name"] = form.LibraryName
	}
	programs := slices.DeleteFunc(k.config.Machine.Installed(), func(p workspace.Program) bool {
		return !slices.Contains(form.Programs, p.Name)
	})
	err := d.Folder.SetUp(folder.Setup{StaffPassword: form.StaffPassword, Settings: changes, Patron: form.Patron, Programs: programs})
	if refused, ok := errors.AsType[*invalid.Error](err); ok {
		if field, ok := map[string]string{"idle_timeout": "idleTimeout", "library.name": "libraryName"}[refused.Field]; ok {
			refused.Field = field
		}
	}
	k.Reload()
	return k.advisories(), err
}
