package cli

import (
	"errors"

	"carrel/backend/internal/command"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/reports"
)

type reportCmd struct {
	command.Report
	scopeFlags
	Year       int `help:"Print a year's counts of computers and sessions instead, as library surveys ask for them." placeholder:"YEAR"`
	FirstMonth int `help:"The month in which that year begins, from 1 to 12." placeholder:"N"`
}

func (c reportCmd) Run(e *env) error {
	if c.Year == 0 && c.FirstMonth != 0 || c.Year != 0 && c.From+c.To != "" {
		return errors.New("give either --from and --to, or --year with any --first-month")
	}
	return e.withHub(func(h *hub.Hub) error {
		if c.Year != 0 {
			return c.printYear(e, h)
		}
		usage, err := reports.Make(e.ctx, h, hub.Operator, e.scope, c.From, c.To)
		switch {
		case err != nil:
			return err
		case c.JSON && c.By == "waits":
			return e.PrintJSON(usage.DayWaits)
		case c.JSON:
			return c.Print(e.Env, usage.Report)
		}
		return usage.WriteTable(e.Out, c.By)
	})
}

func (c reportCmd) printYear(e *env, h *hub.Hub) error {
	year, err := reports.Yearly(e.ctx, h, hub.Operator, e.scope, c.Year, c.FirstMonth)
	switch {
	case err != nil:
		return err
	case c.JSON:
		return e.PrintJSON(year)
	}
	return year.WriteCSV(e.Out)
}
