package main

import (
	"carrel/backend/kiosk"
	"carrel/backend/places"
	"carrel/backend/roster"
	"carrel/backend/session"
)

// PatronFiles returns the files that could be imported.
func (s *Staff) PatronFiles(id session.ID) ([]string, error) {
	return ask(s, id, func(*kiosk.Desk) ([]string, error) { return places.Files(".csv", ".tsv", ".tab", ".txt", ".xlsx"), nil })
}

// StartImport starts to read a patron file in the background. A dry run is the preview.
func (s *Staff) StartImport(id session.ID, path string, options roster.Options, dryRun bool) error {
	return s.do(id, func(d *kiosk.Desk) error { return d.StartImport(path, options, dryRun) })
}

// ImportStatus returns the state of the running import, or the outcome of the last.
func (s *Staff) ImportStatus(id session.ID) (kiosk.ImportStatus, error) {
	return ask(s, id, func(d *kiosk.Desk) (kiosk.ImportStatus, error) { return d.ImportStatus(), nil })
}
