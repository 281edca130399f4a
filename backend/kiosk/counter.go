package kiosk

import (
	"bytes"
	"fmt"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/invalid"
	"carrel/backend/places"
	"carrel/backend/report"
	"carrel/backend/sheet"
)

// The library counter's share of the desk: cards, passes and figures.

// TestSources tries the connection to each library server.
func (d *Desk) TestSources() []folder.Connection { return d.folder.TestSources(d.settings) }

// Blocks returns the cards that staff have blocked.
func (d *Desk) Blocks() ([]string, error) { return d.folder.DB.Blocks() }

// IsLocalCard reports whether a patron stored on this terminal has card.
func (d *Desk) IsLocalCard(card string) (bool, error) {
	return auth.IsLocal(d.folder.DB, d.rules.Prefix, card)
}

// SetBlocked blocks a card, which ends its session, or lifts its block.
func (d *Desk) SetBlocked(card string, blocked bool) error {
	defer d.kiosk.Reload()
	if blocked {
		return auth.Block(d.folder.DB, card)
	}
	return auth.Unblock(d.folder.DB, d.rules.Prefix, card)
}

// AddTime lengthens the session of the patron who stepped away.
func (d *Desk) AddTime(extra time.Duration) error { return d.kiosk.AddTime(extra) }

// MakePasses makes a batch of guest passes for today.
func (d *Desk) MakePasses(count, minutes int) ([]auth.Ticket, error) {
	return d.auth.MakePasses(count, minutes)
}

// PrintPasses sends a sheet to the printer, or given a folder, saves it there and returns its path.
func (d *Desk) PrintPasses(tickets []auth.Ticket, dir string) (string, error) {
	pdf, err := sheet.PDF(d.settings.LibraryName, tickets)
	if err != nil {
		return "", fmt.Errorf("lay out the passes: %w", err)
	}
	if dir != "" {
		return save(dir, "guest-passes.pdf", pdf)
	}
	if err := sheet.Print(pdf); err != nil {
		return "", invalid.Field("printer", "%v", err)
	}
	return "", nil
}

// Report counts the sessions from one date to another.
func (d *Desk) Report(from, to string) (report.Report, error) {
	d.kiosk.journal.flush()
	return report.Make(d.folder.DB, d.settings.LibraryName, from, to, time.Now())
}

// SaveReport writes the report's days as CSV in a folder, and returns the file's path.
func (d *Desk) SaveReport(from, to, dir string) (string, error) {
	r, err := d.Report(from, to)
	var csv bytes.Buffer
	if err == nil {
		err = r.WriteCSV(&csv, false)
	}
	if err != nil {
		return "", err
	}
	return save(dir, fmt.Sprintf("sessions-%s-to-%s.csv", r.From, r.To), csv.Bytes())
}

func save(dir, name string, content []byte) (string, error) {
	path, err := places.Save(dir, name, content)
	if err != nil {
		return "", invalid.Field("folder", "%v: choose another folder", err)
	}
	return path, nil
}
