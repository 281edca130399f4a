package kiosk

import (
	"errors"
	"slices"
	"strings"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/invalid"
	"carrel/backend/workspace"
)

// SetupForm is the first-run form.
type SetupForm struct {
	StaffPassword string          `json:"staffPassword"`
	LibraryName   string          `json:"libraryName"`
	IdleTimeout   string          `json:"idleTimeout"`
	Patron        auth.PatronForm `json:"patron"`
	Programs      []string        `json:"programs"` // names from [Kiosk.Installed]
}

// Installed returns the programs that set-up offers.
func (k *Kiosk) Installed() ([]Tile, error) {
	if k.Snapshot().View != Setup {
		return nil, ErrNotAllowed
	}
	return k.tiles(k.config.Machine.Installed()), nil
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
	programs := slices.DeleteFunc(k.config.Machine.Installed(), func(p workspace.Program) bool {
		return !slices.Contains(form.Programs, p.Name)
	})
	err := d.folder.SetUp(folder.Setup{StaffPassword: form.StaffPassword, Settings: changes, Patron: form.Patron, Programs: programs})
	if refused, ok := errors.AsType[*invalid.Error](err); ok {
		if field, ok := map[string]string{"idle_timeout": "idleTimeout", "library.name": "libraryName"}[refused.Field]; ok {
			refused.Field = field
		}
	}
	k.Reload()
	return k.advisories(d.folder), err
}

// advisories lists the ways in which this terminal is weaker than it could be, and what has failed on it.
func (k *Kiosk) advisories(f *folder.Folder) []Problem {
	found := []Problem{}
	if weakness := k.config.Desktop().Weakness; weakness != "" {
		found = append(found, Problem{Code: "weak_desktop", Detail: weakness})
	}
	if file := f.KeyFile(); file != "" {
		found = append(found, Problem{Code: "key_in_file", Detail: file})
	}
	for _, skipped := range f.SkippedSettings() {
		found = append(found, Problem{Code: "trouble", Detail: skipped})
	}
	troubles, _ := f.DB.Troubles() // a database that cannot be read is a fault already
	for _, t := range troubles {
		found = append(found, Problem{Code: "trouble", Detail: t.String()})
	}
	return found
}

// Examine checks that the terminal can do its job.
func (k *Kiosk) Examine() doctor.Report {
	d := k.current()
	terminal := doctor.Terminal{Desktop: k.config.Desktop(), Folder: d.folder, Open: k.config.Machine.Open}
	if d.folder == nil || errors.Is(d.err, folder.ErrNotSetUp) {
		terminal.Folder, terminal.FolderErr = nil, d.err
	}
	return doctor.Examine(terminal)
}

// Examine is [Kiosk.Examine].
func (d *Desk) Examine() doctor.Report { return d.kiosk.Examine() }
