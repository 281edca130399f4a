package cli

import (
	"errors"

	"carrel/backend/control"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/internal/command"
	"carrel/backend/secrets"
	"carrel/backend/workspace"
)

type doctorCmd struct{ command.Doctor }

func (c doctorCmd) Help() string {
	return c.Doctor.Help() + " A running kiosk examines itself, so this works over SSH too."
}

func (c doctorCmd) Run(e *env) error {
	report, err := e.kiosk().Examine()
	if errors.Is(err, control.ErrNotRunning) {
		report, err = e.examine(), nil
	}
	if err != nil {
		return err
	}
	return c.Print(e.Env, report)
}

func (e *env) examine() doctor.Report {
	f, err := folder.Open(e.Dir, secrets.System())
	var hub *doctor.Hub
	if err == nil {
		defer f.Close()
		hub, err = e.probeHub(f)
	}
	return doctor.Examine(doctor.Terminal{Hub: hub, Desktop: e.Probe(), Folder: f, FolderErr: err, Open: workspace.Machine{DataDir: e.Dir}.Open})
}
