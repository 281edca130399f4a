package kiosk

import (
	"errors"

	"carrel/backend/doctor"
	"carrel/backend/folder"
)

// advisories lists the ways in which this terminal is weaker than it could be, and what has failed on it.
func (k *Kiosk) advisories() []Problem {
	found := []Problem{}
	if weakness := k.config.Desktop().Weakness; weakness != "" {
		found = append(found, Problem{Code: "weak_desktop", Detail: weakness})
	}
	for _, p := range k.service(k.data()).Advisories() {
		found = append(found, Problem(p))
	}
	return found
}

// Examine checks that the terminal can do its job.
func (k *Kiosk) Examine() doctor.Report { return doctor.Examine(k.examined()) }

func (k *Kiosk) examined() doctor.Terminal {
	d := k.data()
	examined := doctor.Terminal{Desktop: k.config.Desktop(), Folder: d.Folder, Open: k.config.Machine.Open}
	if d.Folder == nil || errors.Is(d.Err, folder.ErrNotSetUp) {
		examined.Folder, examined.FolderErr = nil, d.Err
	}
	if d.Link != nil {
		examined.Hub = &doctor.Hub{Standing: d.Hub.Standing(d.Link.State()), Settings: d.Settings, Programs: d.Programs}
	}
	return examined
}

// Examine is [Kiosk.Examine].
func (d *Desk) Examine() doctor.Report { return d.kiosk.Examine() }

// Standing is [Kiosk.Standing].
func (d *Desk) Standing() doctor.Standing { return d.kiosk.Standing() }
