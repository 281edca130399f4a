package command

import (
	"fmt"

	"carrel/backend/auth/verdict"
	"carrel/backend/internal/staff"
	"carrel/backend/invalid"
)

type patronsCheck struct{ cardArg }

func (patronsCheck) Help() string {
	return "The first word printed is accepted, wrong-pin, unknown, expired, blocked, pin-unchecked or unavailable. The exit status is 0 only for accepted."
}

func (c patronsCheck) Run(e *Env) error {
	return e.WithSecret(e.Secret, "PIN", func(s *staff.Service, pin string) error {
		result, err := s.CheckPIN(c.Card, pin)
		if err != nil {
			return err
		}
		fmt.Fprintln(e.Out, result.Verdict, result.Name+result.Detail)
		if result.Verdict != verdict.Accepted {
			return ErrAlreadySaid
		}
		return nil
	})
}

type patronsBlock struct{ cardArg }

func (c patronsBlock) Run(e *Env) error {
	return e.WithStaff(func(s *staff.Service) error {
		isLocal, err := s.IsLocalCard(c.Card)
		if err != nil {
			return err
		}
		if err := s.SetBlocked(c.Card, true); err != nil {
			return err
		}
		if here := "in the library's own list"; !isLocal {
			if e.About.IsTerminal {
				here = "on this terminal"
			}
			fmt.Fprintf(e.Notes, "No patron %s has the card %s. It is blocked all the same, in case a library server knows it. If it was mistyped, use `%s patrons unblock`.\n", here, invalid.Quote(c.Card), e.About.Name)
		}
		return nil
	})
}

type patronsUnblock struct{ cardArg }

func (c patronsUnblock) Run(e *Env) error {
	return e.WithStaff(func(s *staff.Service) error { return s.SetBlocked(c.Card, false) })
}

type patronsResetPIN struct{ cardArg }

func (c patronsResetPIN) Run(e *Env) error {
	return e.WithSecret(e.NewSecret, "New PIN", func(s *staff.Service, pin string) error { return s.ResetPIN(c.Card, pin) })
}

type patronsClearWait struct{ cardArg }

func (c patronsClearWait) Run(e *Env) error {
	return e.WithStaff(func(s *staff.Service) error { return s.ClearWait(c.Card) })
}
