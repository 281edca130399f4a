package kiosk

import (
	"fmt"
	"os"
	"strings"
	"time"

	"carrel/backend/auth"
	"carrel/backend/session"
	"carrel/backend/settings"
)

const (
	patronsPerPage = 50
	// WCAG 2.2.1 gives people 20 seconds to answer a time limit.
	shortestFairWarning = 20 * time.Second
)

// A Desk does what only staff may. Get one from [Kiosk.Desk] for each action.
type Desk struct {
	kiosk *Kiosk
	id    session.ID
	data
}

// Desk returns [ErrNotAllowed] unless id is the staff's live session.
func (k *Kiosk) Desk(id session.ID) (*Desk, error) {
	var desk *Desk
	k.update(func(now time.Duration) {
		if k.staff.TTL(now, id) > 0 {
			desk = &Desk{k, id, k.data}
		}
	})
	if desk == nil {
		return nil, ErrNotAllowed
	}
	return desk, nil
}

// SettingsPage is the table of settings with its values.
type SettingsPage struct {
	Settings            []Setting `json:"settings"`
	ShortWarningSeconds *int64    `json:"shortWarningSeconds"`
	Advisories          []Problem `json:"advisories"`
}

// Setting is one row of a [SettingsPage].
type Setting struct {
	Key     string   `json:"key"`
	Section string   `json:"section"`
	Label   string   `json:"label"`
	Help    string   `json:"help"`
	Kind    string   `json:"kind"`
	Range   string   `json:"range"`
	Value   string   `json:"value"`
	Options []string `json:"options,omitempty"`
}

// Settings returns the settings in force.
func (d *Desk) Settings() SettingsPage {
	current := d.kiosk.current().settings
	page := SettingsPage{Advisories: d.kiosk.advisories(d.folder)}
	for _, k := range settings.Keys() {
		page.Settings = append(page.Settings, Setting{k.Name, k.Section, k.Label, k.Help, k.Kind(), k.Range(), k.In(current), k.Options()})
	}
	if warning := current.Policy().Warning(); warning < shortestFairWarning {
		page.ShortWarningSeconds = new(int64(warning / time.Second))
	}
	return page
}

// SaveSettings stores and applies all of changes, or none.
func (d *Desk) SaveSettings(changes map[string]string) error {
	if err := settings.InlineLogo(changes, os.Open); err != nil {
		return err
	}
	defer d.kiosk.Reload()
	return d.folder.SaveSettings(changes)
}

// PatronsPage is the start of a list of patrons.
type PatronsPage struct {
	Patrons []Patron `json:"patrons"`
	More    bool     `json:"more"`
}

// Patron is one row of a [PatronsPage].
type Patron struct {
	auth.PatronForm       // without the PIN
	HasPIN          bool  `json:"hasPin"`
	Blocked         bool  `json:"blocked"`
	WaitSeconds     int64 `json:"waitSeconds"`
}

// Patrons returns the first patrons whose card or name contains search.
func (d *Desk) Patrons(search string) (PatronsPage, error) {
	found, err := d.folder.DB.Patrons(strings.TrimSpace(search), patronsPerPage+1)
	if err != nil {
		return PatronsPage{}, fmt.Errorf("list patrons: %w", err)
	}
	page := PatronsPage{Patrons: []Patron{}, More: len(found) > patronsPerPage}
	for _, p := range found[:min(len(found), patronsPerPage)] {
		wait, err := d.auth.Wait(d.rules.Prefix, p.Card)
		if err != nil {
			return PatronsPage{}, err
		}
		blocked, err := auth.Blocked(d.folder.DB, d.rules.Prefix, p.Card)
		if err != nil {
			return PatronsPage{}, err
		}
		page.Patrons = append(page.Patrons, Patron{auth.FormOf(p), p.PINHash != "", blocked, roundUp(wait, time.Second)})
	}
	return page, nil
}

// AddPatron adds a patron whose card is not yet taken.
func (d *Desk) AddPatron(form auth.PatronForm) error { return d.auth.AddPatron(d.rules.Prefix, form) }

// ChangePatron replaces a patron's details. An empty PIN keeps the old one.
func (d *Desk) ChangePatron(form auth.PatronForm) error {
	return d.auth.ChangePatron(d.rules.Prefix, form)
}

// RemovePatron removes the patron who has card.
func (d *Desk) RemovePatron(card string) error {
	defer d.kiosk.Reload()
	return auth.RemovePatron(d.folder.DB, d.rules.Prefix, card)
}

// ClearWait lets a card try its PIN again at once.
func (d *Desk) ClearWait(card string) error { return d.auth.ClearWait(d.rules.Prefix, card) }

// ChangePassword replaces the staff password.
func (d *Desk) ChangePassword(current, next string) error {
	return d.auth.ChangeStaffPassword(current, next)
}
