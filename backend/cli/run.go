package cli

import (
	"errors"
	"fmt"
	"os"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/kiosk"
	"carrel/backend/secrets"
	"carrel/backend/workspace"
)

// Launch describes the kiosk to run.
type Launch struct {
	Dir       string
	Windowed  bool
	Demo      *kiosk.Demo
	Successor bool // this guard replaces one that died
	Version   string
}

// WindowArgs returns the arguments with which a guard starts its window.
func (l Launch) WindowArgs() []string {
	return []string{"window", "--data-dir", l.Dir, fmt.Sprint("--windowed=", l.Windowed), fmt.Sprint("--demo=", l.Demo != nil)}
}

// SuccessorArgs returns the arguments with which a window replaces its guard.
func (l Launch) SuccessorArgs() []string {
	return []string{"run", "--data-dir", l.Dir, "--successor"}
}

type runCmd struct {
	Windowed  bool `help:"Run in an ordinary window, which takes no grabs and covers only itself."`
	Successor bool `hidden:""`
}

func (c runCmd) Run(e *env) error {
	return e.start(Launch{Dir: e.Dir, Windowed: c.Windowed, Successor: c.Successor})
}

func (e *env) start(launch Launch) error {
	release, err := folder.Claim(launch.Dir)
	if err != nil {
		return err
	}
	defer release()
	launch.Version = e.Version
	return e.Guard(launch)
}

type windowCmd struct{ Windowed, Demo bool }

func (c windowCmd) Run(e *env) error {
	launch := Launch{Dir: e.Dir, Windowed: c.Windowed}
	if c.Demo {
		launch.Demo = &demo
	}
	return e.Window(launch)
}

var demo = kiosk.Demo{Card: "12345", PIN: "2468", StaffPassword: "demo-staff"}

type demoCmd struct {
	IdleTimeout string `default:"20s" help:"How long a session may be left alone (${default})." placeholder:"TIME"`
}

func (c demoCmd) Run(e *env) error {
	dir, err := os.MkdirTemp("", "carrel-demo-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()

	f, err := folder.Create(dir, secrets.None{}) // leave nothing in the real keyring
	if err != nil {
		return err
	}
	err = f.SetUp(folder.Setup{
		StaffPassword: demo.StaffPassword,
		Patron:        auth.PatronForm{Card: demo.Card, Name: "Demo Patron", PIN: demo.PIN},
		Programs:      workspace.Installed(),
		Settings: map[string]string{
			"idle_timeout":   c.IdleTimeout,
			"library.name":   "Demo Library",
			"library.notice": "Sign in, then leave the mouse and keyboard alone to see the screen lock.",
		},
	})
	if err := errors.Join(err, f.Close()); err != nil {
		return err
	}
	// These are made up, and open nothing but this throwaway folder.
	fmt.Fprintf(e.Out, "Library card: %s\nPIN: %s\nStaff password: %s\nData folder: %s\n", demo.Card, demo.PIN, demo.StaffPassword, dir)
	return e.start(Launch{Dir: dir, Windowed: true, Demo: &demo})
}

// sandboxCmd is the first process inside a session's sandbox.
type sandboxCmd struct{}

func (sandboxCmd) Run() error { return workspace.Serve() }
