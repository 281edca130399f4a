package cli

import (
	"fmt"
	"io"

	"carrel/backend/folder"
	"carrel/backend/internal/command"
	"carrel/backend/secrets"
)

type backupCmd struct{ command.Backup }

func (c backupCmd) Help() string { return c.Backup.Help() + " The kiosk can go on running." }

func (c backupCmd) Run(e *env) error {
	err := e.withFolder(func(f *folder.Folder) error { return c.Write(e.Env, f.Backup) })
	if err == nil && e.hasJoined() {
		fmt.Fprintln(e.Notes, "The backup has this terminal's own data, and neither its identity at the hub nor the hub's data. For that, run `carrel-hub backup` there.")
	}
	return err
}

type restoreCmd struct{ command.Restore }

func (restoreCmd) Help() string {
	return "Exit the kiosk first. Data that is already there is kept in a folder of its own."
}

func (c restoreCmd) Run(e *env) error {
	err := c.Read(e.Env, func(backup io.Reader, passphrase string) (string, error) {
		return folder.Restore(e.Dir, secrets.System(), backup, passphrase)
	})
	if err != nil {
		return err
	}
	return e.withFolder(func(f *folder.Folder) error { e.tellOfKeyFile(f); return nil })
}
