package folder

import (
	"errors"
	"fmt"

	"carrel/backend/invalid"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

const mostPrograms = 100

// Programs returns what patrons may open, in the order of the home view.
func (f *Folder) Programs() ([]workspace.Program, error) {
	stored, err := f.DB.Programs()
	if err != nil {
		return nil, fmt.Errorf("read the programs: %w", err)
	}
	programs := make([]workspace.Program, len(stored))
	for i, p := range stored {
		programs[i] = workspace.Program(p)
	}
	return programs, nil
}

// AddProgram adds a tile to the home view.
func (f *Folder) AddProgram(p workspace.Program) error {
	if present, _ := f.DB.Programs(); len(present) >= mostPrograms {
		return invalid.Field("name", "there are already %d programs, which is the most: remove one first", mostPrograms)
	}
	err := f.DB.AddProgram(store.Program(p))
	if errors.Is(err, store.ErrExists) {
		return invalid.Field("name", "there is already a program named %s: remove it, or choose another name", invalid.Quote(p.Name))
	}
	return err
}

// RemoveProgram takes a tile off the home view.
func (f *Folder) RemoveProgram(name string) error {
	err := f.DB.RemoveProgram(name)
	if errors.Is(err, store.ErrNotFound) {
		return invalid.Field("name", "there is no program named %s: check it against the list of programs", invalid.Quote(name))
	}
	return err
}
