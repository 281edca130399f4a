package kiosk

import (
	"slices"
	"strings"

	"carrel/backend/auth"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/staff"
	"carrel/backend/roster"
)

// These are the staff service's pages, under the types that this package has released.

// SettingsPage is the table of settings with its values.
type SettingsPage struct {
	Settings            []Setting `json:"settings"`
	ShortWarningSeconds *int64    `json:"shortWarningSeconds"` // set when the warning is too short to be fair
	Advisories          []Problem `json:"advisories"`
}

// Setting is one row of a [SettingsPage].
type Setting staff.Setting

// Settings returns the settings in force that can be changed here, and that have an effect.
func (d *Desk) Settings() SettingsPage {
	data := d.kiosk.data()
	page := staff.PageOf(data.Settings, nil)
	page.Settings = slices.DeleteFunc(page.Settings, func(s staff.Setting) bool {
		if data.Hub == nil {
			return strings.HasPrefix(s.Key, "hub.") || wire.ReachOf(s.Key) == wire.GroupWide
		}
		return wire.ReachOf(s.Key) != wire.TerminalOnly
	})
	return SettingsPage{each(page.Settings, func(s staff.Setting) Setting { return Setting(s) }), page.ShortWarningSeconds, d.kiosk.advisories()}
}

// PatronsPage is the start of a list of patrons.
type PatronsPage struct {
	Patrons []Patron `json:"patrons"`
	More    bool     `json:"more"`
}

// Patron is one row of a [PatronsPage].
type Patron staff.Patron

// Patrons returns the first patrons whose card or name contains search.
func (d *Desk) Patrons(search string) (PatronsPage, error) {
	page, err := d.service.Patrons(search)
	return PatronsPage{each(page.Patrons, func(p staff.Patron) Patron { return Patron(p) }), page.More}, err
}

// ImportStatus is how the latest import of a patron file stands.
type ImportStatus struct {
	State    string              `json:"state"` // idle, running, done or failed
	DryRun   bool                `json:"dryRun"`
	Progress float64             `json:"progress"` // 0 to 1
	Summary  *auth.ImportSummary `json:"summary"`
	Problem  *Problem            `json:"problem"` // whose field names the option that would settle it
	Table    *roster.Sample      `json:"table"`   // to choose the columns from, if the file's top could be read
}

// ImportStatus returns the state of the running import, or the outcome of the last.
func (d *Desk) ImportStatus() ImportStatus {
	s := d.kiosk.importer.Status()
	return ImportStatus{s.State, s.DryRun, s.Progress, s.Summary, (*Problem)(s.Problem), s.Table}
}

// each never returns nil, which the page would get as null.
func each[From, To any](all []From, convert func(From) To) []To {
	converted := make([]To, len(all))
	for i, one := range all {
		converted[i] = convert(one)
	}
	return converted
}
