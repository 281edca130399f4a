package staff

import (
	"io"
	"os"
	"slices"
	"time"

	"carrel/backend/folder"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/internal/terminal"
	"carrel/backend/settings"
)

// WCAG 2.2.1 gives people 20 seconds to answer a time limit.
const shortestFairWarning = 20 * time.Second

// SettingsPage is the table of settings with its values.
type SettingsPage struct {
	Settings            []Setting         `json:"settings"`
	ShortWarningSeconds *int64            `json:"shortWarningSeconds"` // set when the warning is too short to be fair
	Advisories          []problem.Problem `json:"advisories"`
}

// Setting is one row of a [SettingsPage].
type Setting struct {
	Key     string   `json:"key"`
	Section string   `json:"section"`
	Label   string   `json:"label"`
	Help    string   `json:"help"`
	Kind    string   `json:"kind"`
	Range   string   `json:"range"`
	Value   string   `json:"value"` // of a secret, (saved) or empty
	Options []string `json:"options,omitempty"`
}

// PageOf lays out s for staff.
func PageOf(s settings.Settings, advisories []problem.Problem) SettingsPage {
	page := SettingsPage{Advisories: advisories}
	for _, k := range settings.Keys() {
		page.Settings = append(page.Settings, Setting{k.Name, k.Section, k.Label, k.Help, k.Kind(), k.Range(), k.In(s), k.Options()})
	}
	if warning := s.Policy().Warning(); warning < shortestFairWarning {
		page.ShortWarningSeconds = new(int64(warning / time.Second))
	}
	return page
}

// Advisories lists the ways in which the folder is weaker than it could be, and what has failed on its terminal.
func (s *Service) Advisories() []problem.Problem {
	var found []problem.Problem
	if file := s.folder.KeyFile(); file != "" && !s.folder.DB.OnHub() { // a hub has no keyring to prefer
		found = append(found, problem.Problem{Code: "key_in_file", Detail: file})
	}
	for _, skipped := range s.folder.SkippedSettings() {
		found = append(found, problem.Problem{Code: "trouble", Detail: skipped})
	}
	troubles, _ := s.folder.DB.Troubles() // a database that cannot be read is a fault already
	for _, t := range troubles {
		found = append(found, problem.Problem{Code: "trouble", Detail: t.String()})
	}
	return found
}

// SaveSettings stores and applies all of changes, or none. A logo that is given as a path is read through open.
func (s *Service) SaveSettings(changes map[string]string, open func(path string) (*os.File, error)) error {
	if err := settings.InlineLogo(changes, open); err != nil {
		return err
	}
	return s.ApplyProfile(folder.Profile{Settings: changes})
}

// ApplyProfile stores and applies all of p, or none.
func (s *Service) ApplyProfile(p folder.Profile) error {
	if err := s.ownsProfile(p); err != nil {
		return err
	}
	return s.apply(s.folder.Apply(p))
}

// Export writes the settings and programs as TOML, without secrets.
func (s *Service) Export(w io.Writer) error {
	p, err := terminal.InForce(s.folder)
	if err != nil {
		return err
	}
	keys := settings.Keys()
	if p.Hub != nil { // which never tells a terminal these
		keys = slices.DeleteFunc(keys, func(k settings.Key) bool { return wire.ReachOf(k.Name).StaysAtHub() })
	}
	return folder.WriteProfile(w, p.Settings, keys, p.Programs)
}

// TestSources tries the connection to each library server that current names.
func (s *Service) TestSources(current settings.Settings) []folder.Connection {
	return s.folder.TestSources(current)
}
