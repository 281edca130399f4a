package kiosk

import (
	"os"

	"carrel/backend/auth"
	"carrel/backend/internal/staff"
	"carrel/backend/internal/terminal"
	"carrel/backend/roster"
	"carrel/backend/session"
)

// A Desk is the staff area's door to the staff service, and to the held session.
// Get one from [Kiosk.Desk] for each action.
type Desk struct {
	kiosk   *Kiosk
	id      session.ID
	service *staff.Service
}

// Desk returns [ErrNotAllowed] unless id is the staff's live session.
func (k *Kiosk) Desk(id session.ID) (desk *Desk, err error) {
	err = ErrNotAllowed
	k.read(func(s *state) {
		if s.isStaff(id) {
			desk, err = &Desk{k, id, k.service(s.data)}, nil
		}
	})
	return desk, err
}

func (s *state) isStaff(id session.ID) bool { return s.staff.TTL(s.now, id) > 0 }

func (k *Kiosk) service(d terminal.Data) *staff.Service {
	return staff.New(d.Folder, func() error { k.Reload(); return nil })
}

// SaveSettings stores and applies all of changes, or none.
func (d *Desk) SaveSettings(changes map[string]string) error {
	return d.service.SaveSettings(changes, os.Open)
}

// StartImport reads a patron file in the background, unless one is being read.
// The import outlasts the staff's session. If the kiosk stops first, nothing is imported.
func (d *Desk) StartImport(path string, options roster.Options, dryRun bool) error {
	k, err := d.kiosk, ErrNotAllowed
	k.update(func(s *state) {
		if s.isStaff(d.id) { // Run ends the staff's session before it waits for k.tasks, so it cannot miss this one
			err = k.importer.Start(k.life, &k.tasks, d.service, auth.Import{Path: path, Options: options, DryRun: dryRun})
		}
	})
	return err
}
