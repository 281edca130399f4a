package cli

import (
	"carrel/backend/internal/command"
	"carrel/backend/internal/staff"
)

type reportCmd struct{ command.Report }

func (c reportCmd) Run(e *env) error {
	return e.WithStaff(func(s *staff.Service) error {
		r, err := s.Report(c.From, c.To)
		if err != nil {
			return err
		}
		return c.Print(e.Env, r)
	})
}
