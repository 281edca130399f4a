package cli

import (
	"fmt"

	"carrel/backend/auth"
	"carrel/backend/auth/verdict"
	"carrel/backend/folder"
	"carrel/backend/invalid"
	"carrel/backend/settings"
)

// accounts is what commands about cards work with.
type accounts struct {
	*auth.Authenticator
	settings settings.Settings
	rules    auth.Rules
}

// withAccounts opens the folder by e.read or e.change, and reads its key.
func (e *env) withAccounts(open func(func(*folder.Folder) error) error, use func(*folder.Folder, accounts) error) error {
	return open(func(f *folder.Folder) error {
		s, err := f.Settings()
		if err != nil {
			return err
		}
		a, err := f.Auth()
		if err != nil {
			return err
		}
		return use(f, accounts{a, s, f.Rules(s)})
	})
}

// changeCard is for a change that needs no key, and so works while the keyring is out of reach.
func (e *env) changeCard(change func(*folder.Folder, auth.Prefix) error) error {
	return e.change(func(f *folder.Folder) error {
		s, err := f.Settings()
		if err != nil {
			return err
		}
		return change(f, auth.Prefix(s.CardPrefix))
	})
}

type patronsCheck struct{ cardArg }

func (patronsCheck) Help() string {
	return "The first word printed is accepted, wrong-pin, unknown, expired, blocked, pin-unchecked or unavailable. The exit status is 0 only for accepted."
}

func (c patronsCheck) Run(e *env) error {
	return e.withAccounts(e.read, func(_ *folder.Folder, a accounts) error {
		pin, err := e.secret("PIN")
		if err != nil {
			return err
		}
		result := a.Check(a.rules, c.Card, pin)
		fmt.Fprintln(e.out, result.Verdict, result.Name+result.Detail)
		if result.Verdict != verdict.Accepted {
			return errAlreadySaid
		}
		return nil
	})
}

type patronsBlock struct{ cardArg }

func (c patronsBlock) Run(e *env) error {
	return e.changeCard(func(f *folder.Folder, prefix auth.Prefix) error {
		isLocal, err := auth.IsLocal(f.DB, prefix, c.Card)
		if err != nil {
			return err
		}
		if err := auth.Block(f.DB, c.Card); err != nil {
			return err
		}
		if !isLocal {
			fmt.Fprintf(e.notes, "No patron on this terminal has the card %s. It is blocked all the same, in case a library server knows it. If it was mistyped, use `carrel patrons unblock`.\n", invalid.Quote(c.Card))
		}
		return nil
	})
}

type patronsUnblock struct{ cardArg }

func (c patronsUnblock) Run(e *env) error {
	return e.changeCard(func(f *folder.Folder, prefix auth.Prefix) error { return auth.Unblock(f.DB, prefix, c.Card) })
}

type patronsResetPIN struct{ cardArg }

func (c patronsResetPIN) Run(e *env) error {
	return e.withAccounts(e.read, func(_ *folder.Folder, a accounts) error {
		pin, err := e.newSecret("New PIN")
		if err != nil {
			return err
		}
		return a.ResetPIN(a.rules.Prefix, c.Card, pin)
	})
}

type patronsClearWait struct{ cardArg }

func (c patronsClearWait) Run(e *env) error {
	return e.withAccounts(e.read, func(_ *folder.Folder, a accounts) error { return a.ClearWait(a.rules.Prefix, c.Card) })
}
