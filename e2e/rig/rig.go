//go:build linux

// Package rig drives the real Carrel on a private desktop: its own X server,
// window manager, buses, keyring and home folder, none shared with the machine.
//
// Start at [New]. A [Rig] reads the window as a screen reader does ([Rig.Find],
// [Rig.WaitText]), and works it with a keyboard and mouse ([Rig.Type],
// [Rig.Click]). Methods do not return errors: they fail the [T].
package rig

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/godbus/dbus/v5"
	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

const (
	// patience bounds every wait. It is generous, because only a failure uses it up.
	patience     = 45 * time.Second
	pollInterval = 50 * time.Millisecond
)

// T is the part of [testing.TB] that a Rig needs, so that a command can use one too.
type T interface {
	Name() string
	Helper()
	Logf(format string, args ...any)
	Fatalf(format string, args ...any)
	Failed() bool
	Cleanup(func())
}

// A Rig is one private desktop. Use it from one goroutine; separate Rigs are independent.
type Rig struct {
	// DataDir is the data folder of the commands that start from now on.
	// At first it does not exist.
	DataDir string

	t      T
	binary string   // the program under test
	outDir string   // screenshots and evidence, kept afterwards
	dir    string   // everything else, removed afterwards
	env    []string // the whole environment of every process

	x          *xgb.Conn
	root       xproto.Window
	keys       map[Key]stroke
	sessionBus *dbus.Conn
	a11yBus    *dbus.Conn
	processes  []*Process
}

// New starts a desktop with no keyring and no Carrel on it, and takes it down
// when t ends. If t has failed by then, a screenshot, the accessibility tree
// and all logs are left in build/out/NAME.
func New(t T) *Rig {
	t.Helper()
	r := &Rig{t: t}
	module, err := moduleRoot()
	r.must(err, "find the checkout")
	r.binary = filepath.Join(module, "build", "bin", "carrel")
	_, err = os.Stat(r.binary)
	r.must(err, "find the program (run `make build`)")
	r.outDir = filepath.Join(module, "build", "out", t.Name())
	r.must(os.RemoveAll(r.outDir), "remove the last run's output")

	r.makeHome()
	t.Cleanup(r.close)
	r.startDisplay()
	r.startBuses()
	r.startWindowManager()
	return r
}

func (r *Rig) makeHome() {
	// A short name, because a socket's path is limited to about 108 bytes.
	dir, err := os.MkdirTemp("", "rig")
	r.must(err, "make a temporary folder")
	r.dir, r.DataDir = dir, filepath.Join(dir, "data")
	r.env = []string{"PATH=" + os.Getenv("PATH"), "LANG=C.UTF-8", "XDG_SESSION_TYPE=x11"}
	r.Setenv("CUPS_SERVER", filepath.Join(dir, "no-cups")) // or the kiosk would purge real print jobs
	for name, folder := range map[string]string{
		"HOME":            "home",
		"XDG_CACHE_HOME":  "home/.cache",
		"XDG_CONFIG_HOME": "home/.config",
		"XDG_DATA_HOME":   "home/.local/share",
		"XDG_STATE_HOME":  "home/.local/state",
		"XDG_RUNTIME_DIR": "run",
		"TMPDIR":          "tmp",
	} {
		path := filepath.Join(dir, folder)
		r.must(os.MkdirAll(path, 0o700), "make "+name)
		r.Setenv(name, path)
	}
}

// Home returns the account's home folder.
func (r *Rig) Home() string { return filepath.Join(r.dir, "home") }

// Setenv sets a variable for the processes that start from now on.
func (r *Rig) Setenv(name, value string) {
	r.env = append(r.env, name+"="+value)
}

// Wait polls until done reports true, and fails if that takes too long.
// what completes the sentence "waiting for …".
func (r *Rig) Wait(what string, done func() bool) {
	r.t.Helper()
	for limit := time.Now().Add(patience); !done(); time.Sleep(pollInterval) {
		if time.Now().After(limit) {
			r.t.Fatalf("gave up after %v of waiting for %s", patience, what)
		}
	}
}

func (r *Rig) must(err error, action string) {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("%s: %v", action, err)
	}
}

func (r *Rig) close() {
	if r.t.Failed() {
		r.keepEvidence()
	}
	// In reverse, so that nothing outlives a server that it uses.
	for i := len(r.processes) - 1; i >= 0; i-- {
		r.processes[i].Stop()
	}
	if r.x != nil {
		r.x.Close()
	}
	if err := os.RemoveAll(r.dir); err != nil {
		r.t.Logf("remove the temporary folder: %v", err)
	}
}

// keepEvidence saves what it can: the failure may have taken the desktop with it.
func (r *Rig) keepEvidence() {
	errs := []error{os.MkdirAll(r.outDir, 0o755)}
	keep := func(name, text string) {
		errs = append(errs, os.WriteFile(filepath.Join(r.outDir, name), []byte(text), 0o644))
	}
	if r.x != nil {
		errs = append(errs, r.saveScreen(filepath.Join(r.outDir, "failure.png")))
	}
	if r.a11yBus != nil {
		tree, err := r.readTree()
		errs = append(errs, err)
		keep("accessibility.txt", tree.String())
	}
	if log, err := os.ReadFile(filepath.Join(r.DataDir, "carrel.log")); err == nil {
		keep("carrel.log", string(log))
	}
	for i, p := range r.processes {
		if output := p.Output(); output != "" {
			keep(fmt.Sprintf("%02d-%s.txt", i, p.name), output)
		}
	}
	r.t.Logf("the screen and the logs are in %s", r.outDir)
	if err := errors.Join(errs...); err != nil {
		r.t.Logf("some evidence is missing: %v", err)
	}
}

func moduleRoot() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for ; dir != "/"; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, nil
		}
	}
	return "", errors.New("no go.mod in or above the working folder")
}
