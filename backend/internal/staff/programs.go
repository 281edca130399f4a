package staff

import "carrel/backend/workspace"

// Programs returns the tiles, in the order of the home view.
func (s *Service) Programs() ([]workspace.Program, error) { return s.folder.Programs() }

// AddProgram adds a tile for a command or a web address. With neither, it adds the installed program of that name.
func (s *Service) AddProgram(name string, command []string, installed func() []workspace.Program) (workspace.Program, error) {
	program, err := workspace.Choose(name, command, installed)
	if err != nil {
		return program, err
	}
	return program, s.apply(s.folder.AddProgram(program))
}

// RemoveProgram takes a tile off the home view.
func (s *Service) RemoveProgram(name string) error { return s.apply(s.folder.RemoveProgram(name)) }
