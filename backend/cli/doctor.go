package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"text/tabwriter"

	"carrel/backend/control"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/secrets"
	"carrel/backend/workspace"
)

type doctorCmd struct {
	JSON bool `help:"Print {\"status\", \"findings\": [{\"check\", \"status\", \"detail\", \"fix\"}]}."`
}

func (doctorCmd) Help() string {
	return "A status is ok, warning or failed. The exit status is 1 if any check has failed, and otherwise 0. " +
		"A running kiosk examines itself, so this works over SSH too."
}

func (c doctorCmd) Run(e *env) error {
	report, err := e.kiosk().Examine()
	if errors.Is(err, control.ErrNotRunning) {
		report, err = e.examine(), nil
	}
	if err != nil {
		return err
	}
	if c.JSON {
		err = json.NewEncoder(e.out).Encode(report)
	} else {
		table := tabwriter.NewWriter(e.out, 0, 0, 2, ' ', 0)
		for _, f := range report.Findings {
			if fmt.Fprintf(table, "%s\t%s\t%s\n", f.Status, f.Check, f.Detail); f.Fix != "" {
				fmt.Fprintf(table, "\t\tfix: %s\n", f.Fix)
			}
		}
		err = table.Flush()
	}
	if err == nil && report.Status == doctor.Failed {
		return errAlreadySaid
	}
	return err
}

func (e *env) examine() doctor.Report {
	f, err := folder.Open(e.dir, secrets.System())
	if err == nil {
		defer f.Close()
	}
	return doctor.Examine(doctor.Terminal{Desktop: e.Probe(), Folder: f, FolderErr: err, Open: workspace.Machine{DataDir: e.dir}.Open})
}
