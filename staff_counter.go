package main

import (
	"time"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/places"
	"carrel/backend/report"
	"carrel/backend/session"
	"carrel/internal/relay"
)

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

// Folders returns where files can be saved.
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
