package cli

import (
	"errors"
	"fmt"

	"carrel/backend/folder"
	"carrel/backend/internal/staff"
	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

type setupCmd struct {
	From         string            `help:"Start from the output of 'carrel settings export' on another terminal." placeholder:"FILE"`
	PasswordFile string            `help:"Read the staff password from a file." placeholder:"FILE"`
	Secret       map[string]string `help:"Read a service password from a file, or with -, as the next line of standard input." placeholder:"KEY=FILE"`
}

func (setupCmd) Help() string {
	return `The staff password has at least 8 characters. There is no default. Unattended:

    carrel setup --from terminal.toml --secret sip2.password=sip2.txt < staff.txt`
}

func (c setupCmd) Run(e *env) error {
	f, err := folder.Create(e.Dir, secrets.System())
	if err != nil {
		return err
	}
	defer f.Close()
	if err := f.CanSetUp(); err != nil {
		return err
	}
	setup, err := c.gather(e)
	if err == nil {
		err = f.SetUp(setup)
	}
	if err != nil {
		return err
	}
	if fmt.Fprintf(e.Out, "Set up %s.\n", e.Dir); c.From == "" {
		fmt.Fprintln(e.Out, "Next: carrel patrons add CARD --name NAME")
		for _, p := range workspace.Installed() {
			fmt.Fprintf(e.Out, "      carrel programs add %q\n", p.Name)
		}
	}
	e.tellOfKeyFile(f)
	return e.reload()
}

// gather reads the staff password first, and then the service passwords in the order of the settings table.
func (c setupCmd) gather(e *env) (setup folder.Setup, err error) {
	setup.Settings = make(map[string]string)
	if c.From != "" {
		profile, err := e.ReadProfile(c.From)
		if err != nil {
			return setup, fmt.Errorf("read %s: %w", c.From, err)
		}
		setup.Settings, setup.Programs = profile.Settings, profile.Programs
	}
	if setup.StaffPassword, err = e.SecretFrom(c.PasswordFile, "Staff password"); err != nil {
		return setup, err
	}
	known := 0
	for _, k := range settings.Keys() {
		if file, ok := c.Secret[k.Name]; ok && k.Secret() {
			if setup.Settings[k.Name], err = e.SecretFrom(file, k.Name); err != nil || setup.Settings[k.Name] == "" {
				return setup, fmt.Errorf("no %s could be read: give the path of a file that holds it, or -", k.Name) // err could quote a password given by mistake
			}
			known++
		}
	}
	if known < len(c.Secret) {
		return setup, errors.New("--secret takes sip2.password=FILE or ldap.password=FILE")
	}
	return setup, nil
}

func (e *env) tellOfKeyFile(f *folder.Folder) {
	if file := f.KeyFile(); file != "" {
		fmt.Fprintf(e.Notes, "No keyring answered, so the key that protects PINs is in the file %s, which only this account can read.\n"+
			"Keep that file out of any copy of the database.\n", file)
	}
}

type resetPasswordCmd struct{}

func (resetPasswordCmd) Run(e *env) error {
	if !e.Administrator {
		return errors.New("only an administrator may do this: run `sudo carrel reset-password`, or on Windows use an elevated prompt")
	}
	return e.WithSecret(e.NewSecret, "New staff password", (*staff.Service).ResetPassword)
}
