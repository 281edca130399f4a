// Package cli is the command line. Start with [Main] and the commands struct,
// from which the help is made.
package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/alecthomas/kong"

	"carrel/backend/control"
	"carrel/backend/doctor"
	"carrel/backend/folder"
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
	Status        statusCmd        `cmd:"" help:"Show whether the running kiosk is locked."`
	Lock          lockCmd          `cmd:"" help:"End the session now."`
	AddTime       addTimeCmd       `cmd:"" help:"Give the patron who is signed in more time."`
	Settings      settingsCmd      `cmd:"" help:"Read and change settings. Changes apply at once."`
	Patrons       patronsCmd       `cmd:"" help:"Manage who may sign in."`
	Programs      programsCmd      `cmd:"" help:"Choose the programs and sites that patrons may open."`
	Passes        passesCmd        `cmd:"" help:"Make guest passes for today."`
	Report        reportCmd        `cmd:"" help:"Count sessions, without names, as CSV or JSON."`
	Doctor        doctorCmd        `cmd:"" help:"Check that this terminal can do its job."`
	Backup        backupCmd        `cmd:"" help:"Write all data and its keys to one encrypted file."`
	Restore       restoreCmd       `cmd:"" help:"Bring a backup back, on this machine or another."`
	ResetPassword resetPasswordCmd `cmd:"" help:"Replace a forgotten staff password. Needs root."`
	Version       versionCmd       `cmd:"" help:"Print the version."`

	Manual  manualCmd  `cmd:"" hidden:""`
	Window  windowCmd  `cmd:"" hidden:""`
	Sandbox sandboxCmd `cmd:"" hidden:""`
}

const description = `Carrel locks a shared public terminal when its patron walks away.

PINs and passwords are asked for at the terminal, or read as one line of standard input. They never go on the command line.`

// Main runs the command in args, and returns the exit status.
func Main(args []string, program Program) int {
	var c commands
	parser := kong.Must(&c,
		kong.Name("carrel"),
		kong.Description(description),
		kong.Vars{"version": "carrel " + program.Version},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	if len(args) > 0 && args[0] == "help" {
		args = append(args[1:], "--help")
	}
	chosen, err := parser.Parse(args)
	if err != nil {
		fmt.Fprintln(os.Stderr, "carrel:", explainUsage(parser.Model.Node, err))
		return 2
	}
	e := &env{Program: program, administrator: isAdministrator(), in: os.Stdin, out: os.Stdout, notes: os.Stderr}
	if err = e.run(chosen, cmp.Or(c.DataDir, os.Getenv("CARREL_DATA_DIR"))); err == nil {
		return 0
	}
	if !errors.Is(err, errAlreadySaid) {
		fmt.Fprintf(os.Stderr, "carrel: %v\n", err)
	}
	return 1
}

// errAlreadySaid is a failure that the command's output has explained.
var errAlreadySaid = errors.New("see above")

// run runs a command on the data folder that was named, or else on the usual one.
func (e *env) run(chosen *kong.Context, named string) (err error) {
	switch command, _, _ := strings.Cut(chosen.Command(), " "); command {
	case "demo", "kiosk", "manual", "sandbox", "version": // none uses that folder
		return chosen.Run(e)
	}
	if dir := cmp.Or(named, e.kioskDir()); dir != "" {
		e.dir, err = filepath.Abs(dir)
	} else {
		e.dir, err = folder.Default()
	}
	if err != nil {
		return err
	}
	return e.asOwner(func() error { return chosen.Run(e) })
}

// env is what every command is given.
type env struct {
	Program
	administrator bool // started the command
	dir           string
	in            *os.File
	lines         *bufio.Reader // of in, once a secret has been read from it
	out           io.Writer     // results, for scripts
	notes         io.Writer     // prompts and advice, for people
}

// withFolder runs use on the data folder, which must be set up.
func (e *env) withFolder(use func(*folder.Folder) error) error {
	f, err := folder.Open(e.dir, secrets.System())
	if err != nil {
		return err
	}
	return errors.Join(use(f), f.Close())
}

// asStaff runs act with the folder's staff service.
func (e *env) asStaff(act func(*staff.Service) error) error {
	return e.withFolder(func(f *folder.Folder) error { return act(staff.New(f, e.reload)) })
}

// withSecret is asStaff for an action that needs a secret, which is asked for only if it can be used.
func (e *env) withSecret(ask func(prompt string) (string, error), prompt string, act func(s *staff.Service, secret string) error) error {
	return e.asStaff(func(s *staff.Service) error {
		if err := s.CheckKey(); err != nil {
			return err
		}
		secret, err := ask(prompt)
		if err != nil {
			return err
		}
		return act(s, secret)
	})
}

var errNotApplied = errors.New("the change is saved, but applies only after a restart")

func (e *env) reload() error {
	if err := e.kiosk().Reload(); err != nil && !errors.Is(err, control.ErrNotRunning) {
		return fmt.Errorf("%w: %w", errNotApplied, err)
	}
	return nil
}

func (e *env) kiosk() control.Client { return control.Client{Dir: e.dir} }

type versionCmd struct{}

func (versionCmd) Run(e *env) error {
	_, err := fmt.Fprintln(e.out, "carrel", e.Version)
	return err
}
