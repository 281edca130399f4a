package kiosk

import (
	"carrel/backend/session"
	"carrel/backend/workspace"
)

// fileBrowser is a [Machine] that may have a file manager.
type fileBrowser interface {
	FileManager() (workspace.Program, bool)
}

func fileManagerOf(m Machine) (workspace.Program, bool) {
	if machine, ok := m.(fileBrowser); ok {
		return machine.FileManager()
	}
	return workspace.Program{}, false
}

// OpenFiles starts the file manager, where [Work.Files] offers it.
func (k *Kiosk) OpenFiles(id session.ID) error {
	program, found := fileManagerOf(k.config.Machine)
	return k.launch(id, func(s *state) (workspace.Program, bool) { return program, found && s.offersFiles })
}

// HasFiles reports whether the patron has files that signing out would erase. Where it cannot tell, they have.
func (k *Kiosk) HasFiles(id session.ID) (bool, error) {
	var v *visit
	err := k.readDuring(id, func(_ *state, live *visit) {
		if live.mayHaveWork() {
			v = live
		}
	})
	return v != nil && v.contents().Files, err
}
