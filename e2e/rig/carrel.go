//go:build linux

package rig

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"time"
)

// Start starts carrel with args, and leaves it running.
func (r *Rig) Start(args ...string) *Process {
	r.t.Helper()
	return r.Spawn(r.binary, args...)
}

// Try runs a carrel command to its end, and returns its standard output.
// If the command fails, the error holds its standard error.
func (r *Rig) Try(stdin string, args ...string) (string, error) {
	r.t.Helper()
	return r.try(stdin, r.binary, args...)
}

func (r *Rig) try(stdin, program string, args ...string) (string, error) {
	r.t.Helper()
	name := filepath.Base(program) + " " + strings.Join(args, " ")
	var stdout, stderr bytes.Buffer
	cmd := r.command(stdin, program, args...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &stdout, &stderr, stopGrace
	r.must(cmd.Start(), "start "+name)

	watchdog := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() })
	err := cmd.Wait()
	if !watchdog.Stop() {
		r.t.Fatalf("%s hung for %v:\n%s", name, patience, &stderr)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w: %s", name, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return stdout.String(), err
}

// Run is Try for a command that must succeed.
func (r *Rig) Run(stdin string, args ...string) string {
	r.t.Helper()
	stdout, err := r.Try(stdin, args...)
	r.must(err, "run a command")
	return stdout
}

// Status is what `carrel status` reports.
type Status struct {
	State string `json:"state"`
	TTL   int    `json:"ttl"`
}

// Status asks the running kiosk for its state.
func (r *Rig) Status() Status {
	r.t.Helper()
	var status Status
	r.must(json.Unmarshal([]byte(r.Run("", "status", "--json")), &status), "parse the status")
	return status
}

// WaitLogin waits for the login view to be ready for a card.
func (r *Rig) WaitLogin() {
	r.t.Helper()
	r.WaitFocus(Field, "Library card")
}

// SignIn enters a card and PIN in one burst at the login view. It does not wait for the outcome.
func (r *Rig) SignIn(card, pin string) {
	r.t.Helper()
	r.WaitLogin()
	r.Type(card + "\n" + pin + "\n")
}
