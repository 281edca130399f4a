package kiosk

import (
	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/report"
)

// The rest of the desk goes straight to the staff service.

// AddPatron adds a patron whose card is not yet taken.
func (d *Desk) AddPatron(form auth.PatronForm) error { return d.service.AddPatron(form) }

// ChangePatron replaces a patron's details. An empty PIN keeps the old one.
func (d *Desk) ChangePatron(form auth.PatronForm) error { return d.service.ChangePatron(form) }

// RemovePatron removes the patron who has card.
func (d *Desk) RemovePatron(card string) error { return d.service.RemovePatron(card) }

// ClearWait lets a card try its PIN again at once.
func (d *Desk) ClearWait(card string) error { return d.service.ClearWait(card) }

// Blocks returns the cards that staff have blocked.
func (d *Desk) Blocks() ([]string, error) { return d.service.Blocks() }

// IsLocalCard reports whether a patron stored on this terminal has card.
func (d *Desk) IsLocalCard(card string) (bool, error) { return d.service.IsLocalCard(card) }

// SetBlocked blocks a card, which ends its session, or lifts its block.
func (d *Desk) SetBlocked(card string, blocked bool) error {
	return d.service.SetBlocked(card, blocked)
}

// TestSources tries the connection to each library server.
func (d *Desk) TestSources() []folder.Connection {
	return d.service.TestSources(d.kiosk.data().Settings)
}

// ChangePassword replaces the staff password.
func (d *Desk) ChangePassword(current, next string) error {
	return d.service.ChangePassword(current, next)
}

// MakePasses makes a batch of guest passes for today.
func (d *Desk) MakePasses(count, minutes int) ([]auth.Ticket, error) {
	return d.service.MakePasses(count, minutes)
}

// PrintPasses sends a sheet to the printer, or given a folder, saves it there and returns its path.
func (d *Desk) PrintPasses(tickets []auth.Ticket, dir string) (string, error) {
	return d.service.PrintPasses(tickets, dir)
}

// RemoveProgram takes a tile off the home view.
func (d *Desk) RemoveProgram(name string) error { return d.service.RemoveProgram(name) }

// Report counts the sessions from one date to another.
func (d *Desk) Report(from, to string) (report.Report, error) {
	d.kiosk.journal.Flush()
	return d.service.Report(from, to)
}

// SaveReport writes the report's days as CSV in a folder, and returns the file's path.
func (d *Desk) SaveReport(from, to, dir string) (string, error) {
	d.kiosk.journal.Flush()
	return d.service.SaveReport(from, to, dir)
}
