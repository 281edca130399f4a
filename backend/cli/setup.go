package cli

import (
	"fmt"

	"carrel/backend/folder"
	"carrel/backend/secrets"
	"carrel/backend/workspace"
)

type setupCmd struct{}

func (setupCmd) Help() string {
	return "The staff password has at least 8 characters. There is no default."
}

func (setupCmd) Run(e *env) error {
	f, err := folder.Create(e.dir, secrets.System())
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	if err := f.CanSetUp(); err != nil {
		return err
	}
	password, err := e.newSecret("Staff password")
	if err != nil {
		return err
	}
	if err := f.SetUp(folder.Setup{StaffPassword: password}); err != nil {
		return err
	}
	fmt.Fprintf(e.out, "Set up %s.\nNext: carrel patrons add CARD --name NAME\n", e.dir)
	for _, p := range workspace.Installed() {
		fmt.Fprintf(e.out, "      carrel programs add %q\n", p.Name)
	}
	if file := f.KeyFile(); file != "" {
		fmt.Fprintf(e.notes, "No keyring answered, so the key that protects PINs is in the file %s, which only this account can read.\n"+
			"Keep that file out of any copy of the database.\n", file)
	}
	return e.reload()
}
