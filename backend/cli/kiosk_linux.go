package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"os/user"
	"syscall"

	"carrel/backend/folder"
	"carrel/backend/install"
)

type kioskCmd struct {
	Enable  enableCmd  `cmd:"" help:"Start into the login view from now on. Needs root."`
	Disable disableCmd `cmd:"" help:"Start as before, and keep the data. Needs root."`
	Session sessionCmd `cmd:"" hidden:""`
}

type enableCmd struct {
	DryRun    bool     `help:"Print the steps, and change nothing."`
	Setup     setupCmd `embed:""`
	Join      string   `help:"Also join a hub under this name, asking for its token first." placeholder:"NAME"`
	TokenFile string   `help:"With --join, read the token from a file." placeholder:"FILE"`
}

func (enableCmd) Help() string {
	return `Sets up ` + install.DataDir + ` unless that is done, installs what is missing of LightDM, X, sound, printing, the screen reader and LibreOffice, and has the account "carrel" logged in at every start. Unattended:

    carrel kiosk enable --from terminal.toml --password-file staff.txt
    carrel kiosk enable --join 'PC 3' --token-file token.txt --password-file staff.txt`
}

func (c enableCmd) Run(e *env) error {
	if c.TokenFile != "" && c.Join == "" {
		return errors.New("--token-file needs the terminal's name: add --join NAME")
	}
	machine, err := e.machine(c.DryRun)
	if err != nil {
		return err
	}
	if _, err := os.Stat(install.DataDir); err != nil {
		return fmt.Errorf("%w: the kiosk needs the account and folders that the .deb makes, so install or reinstall that", err)
	}
	if c.DryRun {
		fmt.Fprintf(e.Out, "set up %s, unless that is done\n", install.DataDir)
		if c.Join != "" {
			fmt.Fprintf(e.Out, "join a hub as %s, unless that is done\n", c.Join)
		}
		return machine.Enable()
	}
	// First, so that no passer-by is ever asked to choose the staff password.
	e.Dir = install.DataDir
	if err := e.asOwner(func() error { return c.setUp(e) }); err != nil {
		return err
	}
	if e.AsCaller(func() { err = machine.Enable() }); err != nil {
		return fmt.Errorf("%w: run this again, or `sudo carrel kiosk disable` to undo it", err)
	}
	fmt.Fprintln(e.Out, "This machine is a kiosk from its next start: sudo reboot")
	return nil
}

func (c enableCmd) setUp(e *env) error {
	if c.Join != "" {
		err := hubJoin{Name: c.Join, TokenFile: c.TokenFile}.join(e, c.Setup)
		if !errors.Is(err, errJoined) {
			return err
		}
		fmt.Fprintln(e.Notes, "The kiosk has joined a hub already, and stays there. To change that, run `sudo carrel hub leave` first.")
	}
	err := e.withFolder(func(*folder.Folder) error { return nil })
	if errors.Is(err, folder.ErrNotSetUp) {
		return c.Setup.Run(e)
	}
	if err == nil && (c.Setup.From != "" || c.Setup.PasswordFile != "" || c.Setup.Secret != nil) {
		fmt.Fprintln(e.Notes, "The kiosk is set up already, and keeps its settings and passwords. To change them, use `sudo carrel settings import` or `sudo carrel reset-password`.")
	}
	return err
}

type disableCmd struct {
	DryRun bool `help:"Print the steps, and change nothing."`
}

func (c disableCmd) Run(e *env) error {
	machine, err := e.machine(c.DryRun)
	if err != nil {
		return err
	}
	if !machine.Enabled() {
		fmt.Fprintln(e.Out, "This machine is not a kiosk.")
		return nil
	}
	if err := machine.Disable(); err != nil || c.DryRun {
		return err
	}
	fmt.Fprintf(e.Out, "The data stays in %s. This machine is as it was from its next start: sudo reboot\n", install.DataDir)
	return nil
}

func (e *env) machine(dryRun bool) (install.Machine, error) {
	if !e.Administrator {
		return install.Machine{}, errors.New("only root may change how this machine starts: run this with sudo")
	}
	return install.Machine{Root: "/", Install: e.aptInstall, Steps: e.Out, DryRun: dryRun}, nil
}

func (e *env) aptInstall(packages ...string) error {
	apt := func(args ...string) error {
		cmd := exec.Command("apt-get", append([]string{"-qy", "-o", "DPkg::Lock::Timeout=300"}, args...)...)
		cmd.Env = append(os.Environ(), "HOME=/root", "USER=root", "DEBIAN_FRONTEND=noninteractive")
		cmd.Stdout, cmd.Stderr = e.Notes, e.Notes
		return cmd.Run()
	}
	_ = apt("update") // the old lists may do
	return apt(append([]string{"install", "--no-install-recommends", "--no-remove"}, packages...)...)
}

type sessionCmd struct{}

func (sessionCmd) Run() error {
	if !isKioskAccount() {
		return errors.New("this session is for the account carrel, which LightDM logs in after `sudo carrel kiosk enable`")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	return install.RunSession(ctx)
}

// kioskDir returns the data folder of a kiosk machine to those who can reach it, and otherwise "".
func (e *env) kioskDir() string {
	if !(install.Machine{Root: "/"}).Enabled() {
		return ""
	}
	if e.Administrator || isKioskAccount() {
		return install.DataDir
	}
	fmt.Fprintln(e.Notes, "This is your own data folder, not the kiosk's. For the kiosk's, run this with sudo.")
	return ""
}

func isKioskAccount() bool {
	account, err := user.Current()
	return err == nil && account.Username == install.Account
}

// asOwner runs f as the owner of the data folder, with the kiosk's keyring if that is whose it is.
func (e *env) asOwner(f func() error) error {
	return e.AsOwner(func(became string) error {
		if became == install.Account {
			done, err := install.OpenKeyring()
			if err != nil {
				return fmt.Errorf("open the kiosk's keyring: %w", err)
			}
			defer done()
		}
		return f()
	})
}
