package kiosk

import (
	"slices"

	"carrel/backend/invalid"
	"carrel/backend/workspace"
)

// ProgramsPage lists the tiles that staff chose, and the installed programs that they have not.
type ProgramsPage struct {
	Programs  []Program `json:"programs"`
	Installed []Tile    `json:"installed"`
}

// Program is a tile with what staff need to know about it.
type Program struct {
	Tile
	Target  string `json:"target"` // the command line or the web address
	Missing bool   `json:"missing"`
}

// Programs returns the page of programs.
func (d *Desk) Programs() ProgramsPage {
	chosen := d.kiosk.current().programs
	page := ProgramsPage{Programs: []Program{}}
	for _, p := range chosen {
		page.Programs = append(page.Programs, Program{d.kiosk.tile(p), p.Target(), p.Missing()})
	}
	page.Installed = d.kiosk.tiles(slices.DeleteFunc(d.kiosk.config.Machine.Installed(), func(p workspace.Program) bool {
		return slices.ContainsFunc(chosen, named(p.Name))
	}))
	return page
}

// AddProgram adds a command line or a web address. With neither, it adds the installed program of that name.
func (d *Desk) AddProgram(name, target string) error {
	command, err := workspace.SplitCommand(target)
	if err != nil {
		return invalid.Field("command", "%v", err)
	}
	program, err := workspace.Choose(name, command, d.kiosk.config.Machine.Installed)
	if err != nil {
		return err
	}
	defer d.kiosk.Reload()
	return d.folder.AddProgram(program)
}

// RemoveProgram takes a tile off the home view.
func (d *Desk) RemoveProgram(name string) error {
	defer d.kiosk.Reload()
	return d.folder.RemoveProgram(name)
}
