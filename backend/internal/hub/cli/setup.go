package cli

import (
	"fmt"
	"io"

	"carrel/backend/internal/command"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/home"
)

type setupCmd struct {
	From         string `help:"Take over the patrons, PINs and settings in a file that 'carrel backup' wrote on a terminal." placeholder:"BACKUP"`
	PasswordFile string `help:"Read the admin's password from a file." placeholder:"FILE"`
}

func (setupCmd) Help() string {
	return `The password has at least 8 characters. There is no default. With --from, the backup's passphrase is read after it.

If --database holds a library already, its admin's password makes this machine another of its hubs.`
}

func (c setupCmd) Run(e *env) (err error) {
	o := home.Options{Database: e.database}
	if c.From != "" {
		backup, err := e.OpenFile(c.From)
		if err != nil {
			return err
		}
		defer backup.Close()
		o.Backup = backup
	}
	if o.AdminPassword, err = e.SecretFrom(c.PasswordFile, "Password of the account admin"); err == nil && c.From != "" {
		o.Passphrase, err = e.Secret("Passphrase of the backup")
	}
	if err != nil {
		return err
	}
	h, err := home.SetUp(e.ctx, e.Dir, o)
	if err != nil {
		return err
	}
	return e.withHome(h, func(*hub.Hub) error {
		if h.Joined {
			fmt.Fprintf(e.Out, "Set up %s, as another hub of the library in that database.\n", e.Dir)
		} else {
			fmt.Fprintf(e.Out, "Set up %s, with the branch %s and the group %s.\n", e.Dir, hub.FirstBranch, hub.FirstGroup)
		}
		if e.Dir == serviceDir {
			fmt.Fprintln(e.Out, "Next: sudo systemctl enable --now carrel-hub")
		} else {
			fmt.Fprintln(e.Out, "Next: carrel-hub serve")
		}
		return nil
	})
}

type backupCmd struct{ command.Backup }

func (c backupCmd) Help() string { return c.Backup.Help() + " The hub can go on serving." }

func (c backupCmd) Run(e *env) error {
	return e.withHub(func(h *hub.Hub) error {
		return c.Write(e.Env, func(w io.Writer, passphrase string) error { return h.Home.Backup(e.ctx, w, passphrase) })
	})
}

type restoreCmd struct{ command.Restore }

func (restoreCmd) Help() string {
	return "The data folder and the database must hold no library. Terminals that had joined by the time of the backup come back by themselves."
}

func (c restoreCmd) Run(e *env) error {
	return c.Read(e.Env, func(backup io.Reader, passphrase string) (string, error) {
		return "", home.Restore(e.ctx, e.Dir, e.database, backup, passphrase)
	})
}
