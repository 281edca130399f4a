package command

import (
	"fmt"

	"carrel/backend/doctor"
)

// Doctor is the flags of that command.
type Doctor struct {
	JSON bool `help:"Print {\"status\", \"findings\": [{\"check\", \"status\", \"detail\", \"fix\"}]}."`
}

// Help is called by the parser.
func (Doctor) Help() string {
	return "A status is ok, warning or failed. The exit status is 1 if any check has failed, and otherwise 0."
}

// Print writes report as the flags ask, and fails if a check has.
func (c Doctor) Print(e *Env, report doctor.Report) (err error) {
	if c.JSON {
		err = e.PrintJSON(report)
	} else {
		table := e.Table()
		for _, f := range report.Findings {
			if fmt.Fprintf(table, "%s\t%s\t%s\n", f.Status, f.Check, f.Detail); f.Fix != "" {
				fmt.Fprintf(table, "\t\tfix: %s\n", f.Fix)
			}
		}
		err = table.Flush()
	}
	if err == nil && report.Status == doctor.Failed {
		return ErrAlreadySaid
	}
	return err
}
