package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"carrel/backend/folder"
	"carrel/backend/secrets"
)

type backupCmd struct {
	File string `arg:"" help:"The file to write. It must not exist yet."`
}

func (backupCmd) Help() string {
	return "The file holds the database, its key and the service passwords, encrypted by age with a passphrase of at least 8 characters. The kiosk can go on running."
}

func (c backupCmd) Run(e *env) error {
	return e.withFolder(func(f *folder.Folder) error {
		passphrase, err := e.newSecret("Passphrase for the backup")
		if err != nil {
			return err
		}
		return e.createFile(c.File, func(w io.Writer) error { return f.Backup(w, passphrase) })
	})
}

type restoreCmd struct {
	File string `arg:"" help:"A file that 'carrel backup' wrote."`
}

func (restoreCmd) Help() string {
	return "Exit the kiosk first. Data that is already there is kept in a folder of its own."
}

func (c restoreCmd) Run(e *env) error {
	backup, err := e.openFile(c.File)
	if err != nil {
		return err
	}
	defer backup.Close()
	passphrase, err := e.secret("Passphrase of the backup")
	if err != nil {
		return err
	}
	old, err := folder.Restore(e.dir, secrets.System(), backup, passphrase)
	if err != nil {
		return fmt.Errorf("%s was not restored: %w", c.File, err)
	}
	if fmt.Fprintf(e.out, "Restored %s.\n", e.dir); old != "" {
		fmt.Fprintf(e.out, "What it held is now in %s. Delete that when you no longer need it.\n", old)
	}
	return e.withFolder(func(f *folder.Folder) error { e.tellOfKeyFile(f); return nil })
}

// openFile opens a file that the person at the keyboard has named.
func (e *env) openFile(path string) (file *os.File, err error) {
	e.asCaller(func() { file, err = os.Open(path) })
	return file, err
}

// createFile writes a new private file that the person at the keyboard has named, whole or not at all.
func (e *env) createFile(path string, write func(io.Writer) error) (err error) {
	var file *os.File
	e.asCaller(func() { file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600) })
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s already exists: choose another name, or delete it first", path)
	} else if err != nil {
		return fmt.Errorf("cannot write the file (%w): name one in a folder that exists, and that you can write to", err)
	}
	if err = errors.Join(write(file), file.Sync(), file.Close()); err != nil {
		e.asCaller(func() { _ = os.Remove(path) })
	}
	return err
}
