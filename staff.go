package main

import (
	"carrel/backend/auth"
	"carrel/backend/kiosk"
	"carrel/backend/session"
	"carrel/internal/relay"
)

// Staff is what the staff area can call. Most of it is relayed to the method of
// [kiosk.Desk] that has the same name. Every call needs the staff's live session.
type Staff struct {
	kiosk *relay.Client
	exit  func()
}

// Settings returns the table of settings with its values.
func (s *Staff) Settings(id session.ID) (kiosk.SettingsPage, error) {
	return relay.CallDesk[kiosk.SettingsPage](s.kiosk, id, "Settings")
}

// SaveSettings stores and applies all of changes, or none.
func (s *Staff) SaveSettings(id session.ID, changes map[string]string) (kiosk.SettingsPage, error) {
	if err := s.do(id, "SaveSettings", changes); err != nil {
		return kiosk.SettingsPage{}, err
	}
	return s.Settings(id)
}

// Patrons returns the first patrons whose card or name contains search.
func (s *Staff) Patrons(id session.ID, search string) (kiosk.PatronsPage, error) {
	return relay.CallDesk[kiosk.PatronsPage](s.kiosk, id, "Patrons", search)
}

// AddPatron adds a patron whose card is not yet taken.
func (s *Staff) AddPatron(id session.ID, form auth.PatronForm) error {
	return s.do(id, "AddPatron", form)
}

// ChangePatron replaces a patron's details. An empty PIN keeps the old one.
func (s *Staff) ChangePatron(id session.ID, form auth.PatronForm) error {
	return s.do(id, "ChangePatron", form)
}

// RemovePatron removes the patron who has card.
func (s *Staff) RemovePatron(id session.ID, card string) error {
	return s.do(id, "RemovePatron", card)
}

// ClearWait lets a card try its PIN again at once.
func (s *Staff) ClearWait(id session.ID, card string) error {
	return s.do(id, "ClearWait", card)
}

// ChangePassword replaces the staff password.
func (s *Staff) ChangePassword(id session.ID, current, next string) error {
	return s.do(id, "ChangePassword", current, next)
}

// Programs returns the tiles, and the installed programs that could join them.
func (s *Staff) Programs(id session.ID) (kiosk.ProgramsPage, error) {
	return relay.CallDesk[kiosk.ProgramsPage](s.kiosk, id, "Programs")
}

// AddProgram adds a tile for a command line or a web address.
func (s *Staff) AddProgram(id session.ID, name, target string) (kiosk.ProgramsPage, error) {
	if err := s.do(id, "AddProgram", name, target); err != nil {
		return kiosk.ProgramsPage{}, err
	}
	return s.Programs(id)
}

// RemoveProgram removes a tile.
func (s *Staff) RemoveProgram(id session.ID, name string) (kiosk.ProgramsPage, error) {
	if err := s.do(id, "RemoveProgram", name); err != nil {
		return kiosk.ProgramsPage{}, err
	}
	return s.Programs(id)
}

// ResumeHeld gives the screen back to the patron who stepped away.
func (s *Staff) ResumeHeld(id session.ID) error {
	return s.do(id, "ResumeHeld")
}

// EndHeld ends the session of the patron who stepped away.
func (s *Staff) EndHeld(id session.ID) error {
	return s.do(id, "EndHeld")
}

// Exit ends the kiosk.
func (s *Staff) Exit(id session.ID) error {
	err := s.check(id)
	if err == nil {
		s.exit()
	}
	return err
}

// do relays a call that has no result.
func (s *Staff) do(id session.ID, method string, args ...any) error {
	return done(relay.CallDesk[any](s.kiosk, id, method, args...))
}

// check fails unless id is the staff's live session.
func (s *Staff) check(id session.ID) error { return s.do(id, "") }
