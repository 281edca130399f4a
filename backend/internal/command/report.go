package command

import "carrel/backend/report"

// Report is the flags of that command. A program whose tag sets rows writes the further tables itself.
type Report struct {
	From string `help:"The first day, like 2027-03-01. Without it, 30 days are covered." placeholder:"DATE"`
	To   string `help:"The last day. Without it, today." placeholder:"DATE"`
	By   string `default:"day" enum:"${rows=day,hour}" help:"What each row of CSV counts: one of ${enum}."`
	JSON bool   `xor:"format" help:"Print the whole report as JSON."`
	CSV  bool   `xor:"format" help:"Print CSV. This is the default."`
}

// Print writes r as the flags ask.
func (c Report) Print(e *Env, r report.Report) error {
	if c.JSON {
		return e.PrintJSON(r)
	}
	return r.WriteCSV(e.Out, c.By == "hour")
}
