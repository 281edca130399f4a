package main

import (
	"carrel/backend/auth"
	"carrel/backend/kiosk"
	"carrel/backend/session"
)

// Staff is what the staff area can call. Every call needs the staff's live session.
type Staff struct {
	kiosk *kiosk.Kiosk
	exit  func()
}

// Settings returns the table of settings with its values.
func (s *Staff) Settings(id session.ID) (kiosk.SettingsPage, error) {
	return ask(s, id, func(d *kiosk.Desk) (kiosk.SettingsPage, error) { return d.Settings(), nil })
}

// SaveSettings stores and applies all of changes, or none.
func (s *Staff) SaveSettings(id session.ID, changes map[string]string) (kiosk.SettingsPage, error) {
	return ask(s, id, func(d *kiosk.Desk) (kiosk.SettingsPage, error) {
		err := d.SaveSettings(changes)
		return d.Settings(), err
	})
}

// Patrons returns the first patrons whose card or name contains search.
func (s *Staff) Patrons(id session.ID, search string) (kiosk.PatronsPage, error) {
	return ask(s, id, func(d *kiosk.Desk) (kiosk.PatronsPage, error) { return d.Patrons(search) })
}

// AddPatron adds a patron whose card is not yet taken.
func (s *Staff) AddPatron(id session.ID, form auth.PatronForm) error {
	return s.do(id, func(d *kiosk.Desk) error { return d.AddPatron(form) })
}

// ChangePatron replaces a patron's details. An empty PIN keeps the old one.
func (s *Staff) ChangePatron(id session.ID, form auth.PatronForm) error {
	return s.do(id, func(d *kiosk.Desk) error { return d.ChangePatron(form) })
}

// RemovePatron removes the patron who has card.
func (s *Staff) RemovePatron(id session.ID, card string) error {
	return s.do(id, func(d *kiosk.Desk) error { return d.RemovePatron(card) })
}

// ClearWait lets a card try its PIN again at once.
func (s *Staff) ClearWait(id session.ID, card string) error {
	return s.do(id, func(d *kiosk.Desk) error { return d.ClearWait(card) })
}

// ChangePassword replaces the staff password.
func (s *Staff) ChangePassword(id session.ID, current, next string) error {
	return s.do(id, func(d *kiosk.Desk) error { return d.ChangePassword(current, next) })
}

// Programs returns the tiles, and the installed programs that could join them.
func (s *Staff) Programs(id session.ID) (kiosk.ProgramsPage, error) {
	return s.programs(id, func(*kiosk.Desk) error { return nil })
}

// AddProgram adds a tile for a command line or a web address.
func (s *Staff) AddProgram(id session.ID, name, target string) (kiosk.ProgramsPage, error) {
	return s.programs(id, func(d *kiosk.Desk) error { return d.AddProgram(name, target) })
}

// RemoveProgram removes a tile.
func (s *Staff) RemoveProgram(id session.ID, name string) (kiosk.ProgramsPage, error) {
	return s.programs(id, func(d *kiosk.Desk) error { return d.RemoveProgram(name) })
}

func (s *Staff) programs(id session.ID, change func(*kiosk.Desk) error) (kiosk.ProgramsPage, error) {
	return ask(s, id, func(d *kiosk.Desk) (kiosk.ProgramsPage, error) {
		err := change(d)
		return d.Programs(), err
	})
}

// ResumeHeld gives the screen back to the patron who stepped away.
func (s *Staff) ResumeHeld(id session.ID) error { return s.do(id, (*kiosk.Desk).ResumeHeld) }

// EndHeld ends the session of the patron who stepped away.
func (s *Staff) EndHeld(id session.ID) error { return s.do(id, (*kiosk.Desk).EndHeld) }

// Exit ends the kiosk.
func (s *Staff) Exit(id session.ID) error {
	return s.do(id, func(*kiosk.Desk) error {
		s.exit()
		return nil
	})
}

// ask runs action if id is the staff's live session.
func ask[T any](s *Staff, id session.ID, action func(*kiosk.Desk) (T, error)) (T, error) {
	desk, err := s.kiosk.Desk(id)
	if err != nil {
		var nothing T
		return forPage(nothing, err)
	}
	return forPage(action(desk))
}

// do is ask for an action that has no result.
func (s *Staff) do(id session.ID, action func(*kiosk.Desk) error) error {
	defer releaseHashMemory()
	_, err := ask(s, id, func(d *kiosk.Desk) (any, error) { return nil, action(d) })
	return err
}
