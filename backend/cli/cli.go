// Package cli is the command line. Start with [Main] and the commands struct,
// from which the help is made.
package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/alecthomas/kong"

	"carrel/backend/control"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/internal/command"
	"carrel/backend/internal/staff"
	"carrel/backend/secrets"
)

// Program is what the commands need from package main.
type Program struct {
	Version string
	// Probe tries the screen, for a doctor that finds no kiosk running.
	Probe func() doctor.Desktop
	// Guard runs the kiosk, and returns when it exits.
	Guard func(Launch) error
	// Window is the part of the kiosk that the guard starts.
	Window func(Launch) error
}

type commands struct {
	DataDir     string           `help:"The data folder. Without this or CARREL_DATA_DIR, the usual place for this account." placeholder:"DIR"`
	ShowVersion kong.VersionFlag `help:"Print the version." name:"version"`

	Run           runCmd           `cmd:"" default:"withargs" help:"Start the kiosk. This is what plain 'carrel' does."`
	Demo          demoCmd          `cmd:"" help:"Try Carrel in a window, with throwaway data."`
	Setup         setupCmd         `cmd:"" help:"Create the data folder and set the staff password."`
	Kiosk         kioskCmd         `cmd:"" help:"Make this Linux machine start into the login view, or undo that."`
	Hub           hubCmd           `cmd:"" help:"Join this terminal to a library's hub, or leave it."`
	Status        statusCmd        `cmd:"" help:"Show whether the running kiosk is locked."`
	Lock          lockCmd          `cmd:"" help:"End the session now."`
	AddTime       addTimeCmd       `cmd:"" help:"Give the patron who is signed in more time."`
	Settings      settingsCmd      `cmd:"" help:"Read and change settings. Changes apply at once."`
	Patrons       command.Patrons  `cmd:"" help:"Manage who may sign in."`
	Programs      command.Programs `cmd:"" help:"Choose the programs and sites that patrons may open."`
	Passes        command.Passes   `cmd:"" help:"Make guest passes for today."`
	Report        reportCmd        `cmd:"" help:"Count sessions, without names, as CSV or JSON."`
	Doctor        doctorCmd        `cmd:"" help:"Check that this terminal can do its job."`
	Backup        backupCmd        `cmd:"" help:"Write all data and its keys to one encrypted file."`
	Restore       restoreCmd       `cmd:"" help:"Bring a backup back, on this machine or another."`
	ResetPassword resetPasswordCmd `cmd:"" help:"Replace a forgotten staff password. Needs root."`
	Version       command.Version  `cmd:"" help:"Print the version."`

	Manual  command.Manual `cmd:"" hidden:""`
	Window  windowCmd      `cmd:"" hidden:""`
	Sandbox sandboxCmd     `cmd:"" hidden:""`
}

func about(version string) command.Program {
	return command.Program{
		Name: "carrel", Version: version, IsTerminal: true,
		Purpose:     "lock a shared public terminal when its patron walks away",
		Description: "Carrel locks a shared public terminal when its patron walks away.",
		Files: [][2]string{
			{"/var/lib/carrel/data", "The data folder of a kiosk machine."},
			{"~/.local/share/carrel", "The data folder otherwise."},
			{"/usr/share/doc/carrel", "The manual."},
		},
	}
}

// Main runs the command in args, and returns the exit status.
func Main(args []string, program Program) int {
	var c commands
	return about(program.Version).Main(&c, args, func(chosen *kong.Context, shared *command.Env) error {
		e := &env{Env: shared, Program: program}
		e.WithStaff = func(act func(*staff.Service) error) error {
			return e.withFolder(func(f *folder.Folder) error { return act(staff.New(f, e.reload)) })
		}
		e.WithLayer = func(act func(command.Layer) error) error {
			return e.WithStaff(func(s *staff.Service) error { return act(s) })
		}
		return e.run(chosen, cmp.Or(c.DataDir, os.Getenv("CARREL_DATA_DIR")))
	})
}

// run runs a command on the data folder that was named, or else on the usual one.
func (e *env) run(chosen *kong.Context, named string) (err error) {
	switch name, _, _ := strings.Cut(chosen.Command(), " "); name {
	case "demo", "kiosk", "manual", "sandbox", "version": // none uses that folder
		return chosen.Run(e)
	}
	if dir := cmp.Or(named, e.kioskDir()); dir != "" {
		e.Dir, err = filepath.Abs(dir)
	} else {
		e.Dir, err = folder.Default()
	}
	if err != nil {
		return err
	}
	return e.asOwner(func() error {
		if verb, ok := strings.CutPrefix(chosen.Command(), "patrons "); ok {
			if err := e.checkCardsAreOwn(verb == "list"); err != nil {
				return err
			}
		}
		return chosen.Run(e)
	})
}

// env is what every command is given.
type env struct {
	*command.Env
	Program
}

// withFolder runs use on the data folder, which must be set up.
func (e *env) withFolder(use func(*folder.Folder) error) error {
	f, err := folder.Open(e.Dir, secrets.System())
	if err != nil {
		return err
	}
	return errors.Join(use(f), f.Close())
}

func (e *env) reload() error {
	if err := e.kiosk().Reload(); err != nil && !errors.Is(err, control.ErrNotRunning) {
		return fmt.Errorf("%w: %w", command.ErrNotApplied, err)
	}
	return nil
}

func (e *env) kiosk() control.Client { return control.Client{Dir: e.Dir} }
