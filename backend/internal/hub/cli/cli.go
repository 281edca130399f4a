// Package cli is the command line of carrel-hub. Start with [Main] and the commands
// struct, from which the help is made. What it shares with carrel is in package command.
package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strings"

	"github.com/alecthomas/kong"

	"carrel/backend/internal/command"
)

type commands struct {
	DataDir     string           `help:"The data folder. Without this or CARREL_HUB_DATA_DIR, the usual place." placeholder:"DIR"`
	Database    string           `help:"A postgres:// URL, in place of SQLite in the data folder. setup, restore and serve remember it." placeholder:"URL"`
	ShowVersion kong.VersionFlag `help:"Print the version." name:"version"`

	Setup     setupCmd        `cmd:"" help:"Create the library, and set the password of the account admin."`
	Serve     serveCmd        `cmd:"" help:"Serve the terminals and the console."`
	Demo      demoCmd         `cmd:"" help:"Try the hub, with throwaway data and simulated terminals."`
	Token     tokenCmd        `cmd:"" help:"Print a token with which terminals join."`
	Terminals terminalsCmd    `cmd:"" help:"See and control the terminals."`
	Queue     queueCmd        `cmd:"" help:"See and change who waits for a terminal."`
	Bookings  bookingsCmd     `cmd:"" help:"Book terminals for patrons and classes."`
	Screens   screensCmd      `cmd:"" help:"Manage the sign-up screens and wall displays."`
	Branches  branchesCmd     `cmd:"" help:"Manage the library's buildings."`
	Groups    groupsCmd       `cmd:"" help:"Manage the groups of terminals that share rules."`
	Settings  settingsCmd     `cmd:"" help:"Read and change settings. Changes apply at once."`
	Patrons   command.Patrons `cmd:"" help:"Manage who may sign in."`
	Programs  programsCmd     `cmd:"" help:"Choose the programs and sites that patrons may open."`
	Passes    passesCmd       `cmd:"" help:"Make guest passes for today."`
	Report    reportCmd       `cmd:"" set:"rows=day,hour,branch,group,terminal,week,waits" help:"Count sessions, without names, as CSV or JSON."`
	Accounts  accountsCmd     `cmd:"" help:"Manage who may use the console."`
	Doctor    doctorCmd       `cmd:"" help:"Check that the hub and its terminals can do their job."`
	Backup    backupCmd       `cmd:"" help:"Write all data and its key to one encrypted file."`
	Restore   restoreCmd      `cmd:"" help:"Bring a backup back, into either kind of database."`
	Version   command.Version `cmd:"" help:"Print the version."`

	Manual command.Manual `cmd:"" hidden:""`
}

func about(version string) command.Program {
	return command.Program{
		Name: "carrel-hub", Version: version,
		Purpose:     "run a library's terminals from one desk",
		Description: "The hub gives a library's Carrel terminals one list of patrons, one count of minutes and one console for staff. Commands work whether or not it is serving, and take effect at once.",
		Files: [][2]string{
			{serviceDir, "The data folder of the packaged service, which sudo reaches."},
			{"~/.local/share/carrel-hub", "The data folder otherwise."},
			{"/etc/default/carrel-hub", "The flags with which the service runs serve."},
			{"/usr/share/doc/carrel-hub", "The manual."},
		},
	}
}

// ownAdvice corrects the advice of packages that a terminal uses too.
var ownAdvice = strings.NewReplacer("`carrel settings list`", "`carrel-hub settings list`", "`carrel patrons ", "`carrel-hub patrons ")

// Main runs the command in args, and returns the exit status.
func Main(args []string, version string) int {
	var c commands
	return about(version).Main(&c, args, func(chosen *kong.Context, shared *command.Env) error {
		e := newEnv(context.Background(), shared)
		e.database = c.Database
		err := e.run(chosen, cmp.Or(c.DataDir, os.Getenv("CARREL_HUB_DATA_DIR")))
		if err != nil && !errors.Is(err, command.ErrAlreadySaid) {
			return errors.New(ownAdvice.Replace(err.Error()))
		}
		return err
	})
}

// run runs a command on the data folder that was named, or else on the usual one.
func (e *env) run(chosen *kong.Context, named string) error {
	switch name, _, _ := strings.Cut(chosen.Command(), " "); name {
	case "demo", "manual", "version": // none uses that folder
		return chosen.Run(e)
	}
	if err := errors.Join(e.findDir(named), e.checkDatabase(), e.findScope(chosen)); err != nil {
		return err
	}
	return e.AsOwner(func(string) error { return chosen.Run(e) })
}
