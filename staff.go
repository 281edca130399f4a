package main

import (
	"time"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/kiosk"
	"carrel/backend/places"
	"carrel/backend/report"
	"carrel/backend/roster"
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

// TestSources tries the saved settings of each library server.
func (s *Staff) TestSources(id session.ID) ([]folder.Connection, error) {
	return relay.CallDesk[[]folder.Connection](s.kiosk, id, "TestSources")
}

// Blocks returns the cards that staff have blocked.
func (s *Staff) Blocks(id session.ID) ([]string, error) {
	return relay.CallDesk[[]string](s.kiosk, id, "Blocks")
}

// IsLocalCard reports whether a patron stored on this terminal has card.
func (s *Staff) IsLocalCard(id session.ID, card string) (bool, error) {
	return relay.CallDesk[bool](s.kiosk, id, "IsLocalCard", card)
}

// SetBlocked blocks a card from any source, or lifts its block.
func (s *Staff) SetBlocked(id session.ID, card string, blocked bool) error {
	return s.do(id, "SetBlocked", card, blocked)
}

// AddTime lengthens the held session.
func (s *Staff) AddTime(id session.ID, minutes uint16) error {
	return s.do(id, "AddTime", time.Duration(minutes)*time.Minute)
}

// MakePasses makes a batch of guest passes for today.
func (s *Staff) MakePasses(id session.ID, count, minutes int) ([]auth.Ticket, error) {
	return relay.CallDesk[[]auth.Ticket](s.kiosk, id, "MakePasses", count, minutes)
}

// PrintPasses prints a sheet, or given a folder, saves it there and returns its path.
func (s *Staff) PrintPasses(id session.ID, tickets []auth.Ticket, dir string) (string, error) {
	return relay.CallDesk[string](s.kiosk, id, "PrintPasses", tickets, dir)
}

// Report counts the sessions from one date to another.
func (s *Staff) Report(id session.ID, from, to string) (report.Report, error) {
	return relay.CallDesk[report.Report](s.kiosk, id, "Report", from, to)
}

// SaveReport saves the report as CSV in a folder, and returns its path.
func (s *Staff) SaveReport(id session.ID, from, to, dir string) (string, error) {
	return relay.CallDesk[string](s.kiosk, id, "SaveReport", from, to, dir)
}

// Folders returns where files can be saved, as no file dialog shows under the lock.
func (s *Staff) Folders(id session.ID) ([]string, error) {
	if err := s.check(id); err != nil {
		return nil, err
	}
	return places.Folders(), nil
}

// Images returns the paths of the pictures in those folders that could be a logo.
func (s *Staff) Images(id session.ID) ([]string, error) {
	if err := s.check(id); err != nil {
		return nil, err
	}
	return places.Files(".png", ".jpg", ".jpeg", ".webp", ".svg"), nil
}

// Examine checks that the terminal can do its job.
func (s *Staff) Examine(id session.ID) (doctor.Report, error) {
	return relay.CallDesk[doctor.Report](s.kiosk, id, "Examine")
}

// PatronFiles returns the files that could be imported, and spreadsheets whose refusal says how to save them.
func (s *Staff) PatronFiles(id session.ID) ([]string, error) {
	if err := s.check(id); err != nil {
		return nil, err
	}
	return places.Files(".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xls", ".ods"), nil
}

// StartImport starts to read a patron file in the background. A dry run is the preview.
func (s *Staff) StartImport(id session.ID, path string, options roster.Options, dryRun bool) error {
	return s.do(id, "StartImport", path, options, dryRun)
}

// ImportStatus returns the state of the running import, or the outcome of the last.
func (s *Staff) ImportStatus(id session.ID) (kiosk.ImportStatus, error) {
	return relay.CallDesk[kiosk.ImportStatus](s.kiosk, id, "ImportStatus")
}

// ResumeHeld gives the screen back to the patron who stepped away.
func (s *Staff) ResumeHeld(id session.ID) error {
	return s.do(id, "ResumeHeld")
}

// EndHeld ends the session of the patron who stepped away.
func (s *Staff) EndHeld(id session.ID) error {
	return s.do(id, "EndHeld")
}

// Standing returns how the terminal stands with its hub.
func (s *Staff) Standing(id session.ID) (doctor.Standing, error) {
	return relay.CallDesk[doctor.Standing](s.kiosk, id, "Standing")
}

// StartGuest leaves the staff area of a joined terminal for a guest's session. With 0 minutes, that lasts for guests.limit.
func (s *Staff) StartGuest(id session.ID, minutes uint16) error {
	return s.do(id, "StartGuest", time.Duration(minutes)*time.Minute)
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
