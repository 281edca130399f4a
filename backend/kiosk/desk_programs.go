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
	machine, chosen := d.kiosk.config.Machine, d.kiosk.data().Programs
	page := ProgramsPage{Programs: []Program{}}
	for _, p := range chosen {
		page.Programs = append(page.Programs, Program{tileOf(machine, p), p.Target(), p.Missing()})
	}
	page.Installed = tilesOf(machine, slices.DeleteFunc(machine.Installed(), func(p workspace.Program) bool {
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
	_, err = d.service.AddProgram(name, command, d.kiosk.config.Machine.Installed)
	return err
}
