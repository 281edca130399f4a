package staff

import (
	"bytes"
	"fmt"
	"time"

	"carrel/backend/invalid"
	"carrel/backend/places"
	"carrel/backend/report"
)

// Report counts the sessions from one date to another.
func (s *Service) Report(from, to string) (report.Report, error) {
	current, err := s.folder.Settings()
	if err != nil {
		return report.Report{}, err
	}
	return report.Make(s.folder.DB, current.LibraryName, from, to, time.Now())
}

// SaveReport writes the report's days as CSV in a folder, and returns the file's path.
func (s *Service) SaveReport(from, to, dir string) (string, error) {
	r, err := s.Report(from, to)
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
