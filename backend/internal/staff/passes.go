package staff

import (
	"fmt"

	"carrel/backend/auth"
	"carrel/backend/invalid"
	"carrel/backend/sheet"
)

// MakePasses makes a batch of guest passes for today.
func (s *Service) MakePasses(count, minutes int) ([]auth.Ticket, error) {
	if err := s.ownsPasses(); err != nil {
		return nil, err
	}
	a, err := s.folder.Auth()
	if err != nil {
		return nil, err
	}
	return a.MakePassesIn(s.zone, count, minutes)
}

// PassSheet lays out passes as a PDF, to print and cut.
func (s *Service) PassSheet(tickets []auth.Ticket) ([]byte, error) {
	current, err := s.folder.Settings()
	if err != nil {
		return nil, err
	}
	pdf, err := sheet.PDF(current.LibraryName, tickets)
	if err != nil {
		return nil, fmt.Errorf("lay out the passes: %w", err)
	}
	return pdf, nil
}

// PrintPasses sends a sheet to the printer, or given a folder, saves it there and returns its path.
func (s *Service) PrintPasses(tickets []auth.Ticket, dir string) (string, error) {
	pdf, err := s.PassSheet(tickets)
	if err != nil {
		return "", err
	}
	if dir != "" {
		return save(dir, "guest-passes.pdf", pdf)
	}
	if err := sheet.Print(pdf); err != nil {
		return "", invalid.Field("printer", "%v", err)
	}
	return "", nil
}
