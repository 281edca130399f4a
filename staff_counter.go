package main

import (
	"time"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/kiosk"
	"carrel/backend/places"
	"carrel/backend/report"
	"carrel/backend/session"
)

// TestSources tries the saved settings of each library server.
func (s *Staff) TestSources(id session.ID) ([]folder.Connection, error) {
	return ask(s, id, func(d *kiosk.Desk) ([]folder.Connection, error) { return d.TestSources(), nil })
}

// Blocks returns the cards that staff have blocked.
func (s *Staff) Blocks(id session.ID) ([]string, error) { return ask(s, id, (*kiosk.Desk).Blocks) }

// SetBlocked blocks a card from any source, or lifts its block.
func (s *Staff) SetBlocked(id session.ID, card string, blocked bool) error {
	return s.do(id, func(d *kiosk.Desk) error { return d.SetBlocked(card, blocked) })
}

// AddTime lengthens the held session.
func (s *Staff) AddTime(id session.ID, minutes uint16) error {
	return s.do(id, func(d *kiosk.Desk) error { return d.AddTime(time.Duration(minutes) * time.Minute) })
}

// MakePasses makes a batch of guest passes for today.
func (s *Staff) MakePasses(id session.ID, count, minutes int) ([]auth.Ticket, error) {
	return ask(s, id, func(d *kiosk.Desk) ([]auth.Ticket, error) { return d.MakePasses(count, minutes) })
}

// PrintPasses prints a sheet, or given a folder, saves it there and returns its path.
func (s *Staff) PrintPasses(id session.ID, tickets []auth.Ticket, dir string) (string, error) {
	return ask(s, id, func(d *kiosk.Desk) (string, error) { return d.PrintPasses(tickets, dir) })
}

// Report counts the sessions from one date to another.
func (s *Staff) Report(id session.ID, from, to string) (report.Report, error) {
	return ask(s, id, func(d *kiosk.Desk) (report.Report, error) { return d.Report(from, to) })
}

// SaveReport saves the report as CSV in a folder, and returns its path.
func (s *Staff) SaveReport(id session.ID, from, to, dir string) (string, error) {
	return ask(s, id, func(d *kiosk.Desk) (string, error) { return d.SaveReport(from, to, dir) })
}

// Folders returns where files can be saved.
func (s *Staff) Folders(id session.ID) ([]string, error) {
	return ask(s, id, func(*kiosk.Desk) ([]string, error) { return places.Folders(), nil })
}

// Images returns the paths of the pictures in those folders that could be a logo.
func (s *Staff) Images(id session.ID) ([]string, error) {
	return ask(s, id, func(*kiosk.Desk) ([]string, error) {
		return places.Files(".png", ".jpg", ".jpeg", ".webp", ".svg"), nil
	})
}

// Examine checks that the terminal can do its job.
func (s *Staff) Examine(id session.ID) (doctor.Report, error) {
	return ask(s, id, func(*kiosk.Desk) (doctor.Report, error) { return s.kiosk.Examine(), nil })
}
