package devices

import (
	"slices"

	"carrel/backend/kiosk"
)

// Controls is what the page can do to the devices.
type Controls struct{ devices *Devices }

// Controls returns the page's share of d.
func (d *Devices) Controls() Controls { return Controls{d} }

// SetVolume takes a percentage, and undoes muting.
func (c Controls) SetVolume(percent int) error {
	return c.devices.audio.setVolume(min(max(percent, 0), 100))
}

// ReadAloud starts the screen reader in one of the page's languages, or stops it.
func (c Controls) ReadAloud(on bool, language string) error {
	return c.devices.audio.readAloud(on, language)
}

// SetLayout chooses one of the layouts that are on offer.
func (c Controls) SetLayout(id string) error {
	if !slices.ContainsFunc(c.devices.State().Keyboard.Layouts, func(l kiosk.Layout) bool { return l.ID == id }) {
		return kiosk.ErrNotAllowed
	}
	return c.devices.keyboard.choose(id)
}

// Eject returns nil once a stick may be pulled out. Only a patron who is at the terminal may ask.
func (c Controls) Eject(id string) error {
	if c.devices.situation().seat != Open {
		return kiosk.ErrNotAllowed
	}
	return c.devices.sticks.eject(id)
}
