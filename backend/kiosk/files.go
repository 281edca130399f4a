package kiosk

import (
	"time"

	"carrel/backend/session"
	"carrel/backend/workspace"
)

// fileBrowser is a [Machine] that may have a file manager.
type fileBrowser interface {
	FileManager() (workspace.Program, bool)
}

func (k *Kiosk) fileManager() (workspace.Program, bool) {
	if machine, ok := k.config.Machine.(fileBrowser); ok {
		return machine.FileManager()
	}
	return workspace.Program{}, false
}

// OpenFiles starts the file manager, where [Work.Files] offers it.
func (k *Kiosk) OpenFiles(id session.ID) error {
	program, found := k.fileManager()
	return k.launch(id, func() (workspace.Program, bool) { return program, found && k.data.offersFiles })
}

// HasFiles reports whether the patron has files that signing out would erase. Where it cannot tell, they have.
func (k *Kiosk) HasFiles(id session.ID) (bool, error) {
	var v *visit
	_, err := k.during(id, func(live *visit, _ time.Duration) {
		if live.mayHaveWork() {
			v = live
		}
	})
	return v != nil && v.contents().Files, err
}
