package folder

import (
	"errors"
	"fmt"

	"carrel/backend/auth"
	"carrel/backend/settings"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

// ErrAlreadySetUp refuses a second set-up, which would replace the staff password.
var ErrAlreadySetUp = errors.New("already set up")

// Setup is what staff choose on the first run.
type Setup struct {
	StaffPassword string
	Settings      map[string]string
	Patron        auth.PatronForm // optional
	Programs      []workspace.Program
}

// CanSetUp returns nil if the folder is still waiting for set-up.
func (f *Folder) CanSetUp() error {
	switch _, err := f.keyRef(); {
	case errors.Is(err, ErrNotSetUp):
		return nil
	case err != nil:
		return err
	}
	return f.alreadySetUp()
}

// SetUp makes the folder's key and stores all of s. If it refuses any of s, it does neither.
func (f *Folder) SetUp(s Setup) error {
	hasPatron := s.Patron != auth.PatronForm{}
	changes, err := settings.Normalize(s.Settings)
	err = errors.Join(f.CanSetUp(), auth.ValidateStaffPassword(s.StaffPassword), err)
	if err == nil && hasPatron {
		err = s.Patron.Validate()
	}
	if err != nil {
		return err
	}

	key, ref, err := f.vault.Create()
	if err != nil {
		return err
	}
	staffHash, err := auth.HashStaffPassword(key, s.StaffPassword)
	if err != nil {
		return err
	}
	var patrons []store.Patron
	if hasPatron {
		patron, err := s.Patron.Patron(key)
		if err != nil {
			return err
		}
		patrons = append(patrons, patron)
	}
	if _, err := f.saveSecrets(ref, changes); err != nil {
		return err
	}
	err = f.DB.SetUp(store.Terminal{KeyRef: string(ref), StaffHash: staffHash}, changes, storedPrograms(s.Programs), patrons...)
	if errors.Is(err, store.ErrExists) {
		return f.alreadySetUp()
	}
	return err
}

func (f *Folder) alreadySetUp() error {
	return fmt.Errorf("%s is %w: use `carrel settings import` for settings, or `sudo carrel reset-password`", f.vault.Dir, ErrAlreadySetUp)
}
