package cli

import (
	"encoding/json"

	"carrel/backend/internal/staff"
)

type reportCmd struct {
	From string `help:"The first day, like 2027-03-01. Without it, 30 days are covered." placeholder:"DATE"`
	To   string `help:"The last day. Without it, today." placeholder:"DATE"`
	By   string `default:"day" enum:"day,hour" help:"What each row of CSV counts: day or hour."`
	JSON bool   `xor:"format" help:"Print the whole report as JSON."`
	CSV  bool   `xor:"format" help:"Print CSV. This is the default."`
}

func (c reportCmd) Run(e *env) error {
	return e.asStaff(func(s *staff.Service) error {
		r, err := s.Report(c.From, c.To)
		switch {
		case err != nil:
			return err
		case c.JSON:
			return json.NewEncoder(e.out).Encode(r)
		}
		return r.WriteCSV(e.out, c.By == "hour")
	})
}
