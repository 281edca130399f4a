package main

import (
	"carrel/backend/kiosk"
	"carrel/backend/places"
	"carrel/backend/roster"
	"carrel/backend/session"
	"carrel/internal/relay"
)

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
