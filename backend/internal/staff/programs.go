package staff

import (
	"carrel/backend/internal/terminal"
	"carrel/backend/workspace"
)

// Programs returns the tiles, in the order of the home view.
func (s *Service) Programs() ([]workspace.Program, error) {
	p, err := terminal.InForce(s.folder)
	return p.Programs, err
}

// AddProgram adds a tile for a command or a web address. With neither, it adds the installed program of that name.
func (s *Service) AddProgram(name string, command []string, installed func() []workspace.Program) (workspace.Program, error) {
	if err := s.ownsPrograms(); err != nil {
		return workspace.Program{}, err
	}
	program, err := workspace.Choose(name, command, installed)
	if err != nil {
		return program, err
	}
	return program, s.apply(s.folder.AddProgram(program))
}

// RemoveProgram takes a tile off the home view.
func (s *Service) RemoveProgram(name string) error {
	if err := s.ownsPrograms(); err != nil {
		return err
	}
	return s.apply(s.folder.RemoveProgram(name))
}
