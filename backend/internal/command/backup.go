package command

import (
	"fmt"
	"io"
)

// Backup is the arguments of that command.
type Backup struct {
	File string `arg:"" help:"The file to write. It must not exist yet."`
}

// Help is called by the parser.
func (Backup) Help() string {
	return "The file holds the database, its key and the service passwords, encrypted by age with a passphrase of at least 8 characters."
}

// Write asks for a passphrase, and fills the file by backUp.
func (c Backup) Write(e *Env, backUp func(w io.Writer, passphrase string) error) error {
	passphrase, err := e.NewSecret("Passphrase for the backup")
	if err != nil {
		return err
	}
	return e.CreateFile(c.File, func(w io.Writer) error { return backUp(w, passphrase) })
}

// Restore is the arguments of that command.
type Restore struct {
	File string `arg:"" help:"A file that '${program} backup' wrote."`
}

// Read asks for the passphrase, and hands the file to restore, which says where it has put any earlier data.
func (c Restore) Read(e *Env, restore func(r io.Reader, passphrase string) (old string, err error)) error {
	backup, err := e.OpenFile(c.File)
	if err != nil {
		return err
	}
	defer backup.Close()
	passphrase, err := e.Secret("Passphrase of the backup")
	if err != nil {
		return err
	}
	old, err := restore(backup, passphrase)
	if err != nil {
		return fmt.Errorf("%s was not restored: %w", c.File, err)
	}
	if fmt.Fprintf(e.Out, "Restored %s.\n", e.Dir); old != "" {
		fmt.Fprintf(e.Out, "What it held is now in %s. Delete that when you no longer need it.\n", old)
	}
	return nil
}
