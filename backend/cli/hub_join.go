package cli

import (
	"context"
	"errors"
	"fmt"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/secrets"
)

type hubJoin struct {
	Name         string `required:"" help:"What staff will call this terminal, like 'PC 3'."`
	TokenFile    string `help:"Read the token from a file." placeholder:"FILE"`
	PasswordFile string `help:"On a terminal that is not set up, read its staff password from a file." placeholder:"FILE"`
}

func (hubJoin) Help() string {
	return `'carrel-hub token' prints a token. The terminal keeps its own patrons, settings and tiles for when it leaves. One that is not set up also asks for a staff password of its own, after the token. Unattended:

    carrel hub join --name 'PC 3' --password-file staff.txt < token.txt`
}

func (c hubJoin) Run(e *env) error { return c.join(e, setupCmd{PasswordFile: c.PasswordFile}) }

var errJoined = errors.New("this terminal has joined a hub already")

// join sets the folder up too, if need be. Nothing is changed until the hub has agreed.
func (c hubJoin) join(e *env, first setupCmd) error {
	f, err := folder.Create(e.Dir, secrets.System())
	if err != nil {
		return err
	}
	defer f.Close()
	if err := e.checkFreeToJoin(f); err != nil {
		return err
	}
	token, err := c.readToken(e)
	if err != nil {
		return err
	}
	var setup *folder.Setup
	if f.CanSetUp() == nil {
		gathered, err := first.gather(e)
		if err != nil {
			return err
		}
		if err := auth.ValidateStaffPassword(gathered.StaffPassword); err != nil {
			return fmt.Errorf("%s is not set up, so it needs a staff password of its own, on the line after the token or by --password-file: %w", e.Dir, err)
		}
		setup = &gathered
	}
	config, err := client.Join(context.Background(), e.hubOptions(), token, c.Name)
	if err != nil {
		return err
	}
	fmt.Fprintf(e.Out, "Joined as %s, in the group %s of the branch %s.\n", config.Name, config.Group, config.Branch)
	if setup != nil {
		if err := f.SetUp(*setup); err != nil {
			return fmt.Errorf("%w: finish with `carrel setup`", err)
		}
		fmt.Fprintf(e.Out, "Set up %s.\n", e.Dir)
		e.tellOfKeyFile(f)
	}
	return e.reload()
}

// checkFreeToJoin lets a terminal join anew without leaving only if its hub has cast it off.
func (e *env) checkFreeToJoin(f *folder.Folder) error {
	hub, err := e.probeHub(f)
	if hub == nil || err != nil || hub.Standing.Refused == wire.Revoked || hub.Standing.Refused == wire.Cloned {
		return err
	}
	return fmt.Errorf("%w, at %s as %s: run `carrel hub leave` first", errJoined, hub.Standing.Addresses[0], hub.Standing.Name)
}

func (c hubJoin) readToken(e *env) (token string, err error) {
	if c.TokenFile == "" || c.TokenFile == "-" {
		token, err = e.Secret("Token")
	} else if token, err = e.SecretFrom(c.TokenFile, "Token"); err != nil {
		err = errors.New("the token's file cannot be read: give the path of a file that holds it") // err could quote a token given by mistake
	}
	if err == nil {
		_, err = wire.ParseToken(token)
	}
	return token, err
}
