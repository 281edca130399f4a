//go:build linux

package rig

import (
	"os"
	"os/exec"
	"path/filepath"
)

// A Hub is a real carrel-hub that serves on loopback.
type Hub struct {
	*Process
	Console  string // its address
	Password string // of the account admin

	dir, address string
}

func (r *Rig) hubBinary() string { return r.binary + "-hub" }

// StartHub sets up an empty library, and serves it.
func (r *Rig) StartHub() *Hub {
	r.t.Helper()
	h := &Hub{Process: &Process{rig: r}, Password: "Desk-of-the-library 4", dir: filepath.Join(r.dir, "hub"), address: "127.0.0.1:0"}
	h.Run(h.Password+"\n", "setup")
	h.Serve()
	return h
}

// StartDemoHub serves the demo's made-up library.
func (r *Rig) StartDemoHub() *Hub {
	r.t.Helper()
	p := r.Spawn(r.hubBinary(), "demo")
	p.Line("Token: ")
	return &Hub{Process: p, Console: p.Line("Console: "), Password: p.Line("Password: "), dir: p.Line("Data folder: "), address: p.Line("Terminals: ")}
}

// Serve starts a hub that has been stopped, where its terminals expect it.
func (h *Hub) Serve() {
	h.rig.t.Helper()
	h.Process = h.rig.Spawn(h.rig.hubBinary(), "serve", "--data-dir", h.dir, "--listen", h.address, "--console", "127.0.0.1:0")
	h.address, h.Console = h.Line("Terminals: "), h.Line("Console: ")
}

// Run runs a carrel-hub command that must succeed, and returns its standard output.
func (h *Hub) Run(stdin string, args ...string) string {
	h.rig.t.Helper()
	stdout, err := h.rig.try(stdin, h.rig.hubBinary(), append([]string{"--data-dir", h.dir}, args...)...)
	h.rig.must(err, "run a command at the hub")
	return stdout
}

// Join makes a terminal one of a group's. If Carrel is not set up there, it gets staffPassword.
func (h *Hub) Join(terminal *Rig, name, group, staffPassword string) {
	h.rig.t.Helper()
	terminal.Run(h.Run("", "token", "--address", h.address, "--group", group)+staffPassword+"\n", "hub", "join", "--name", name)
}

// InBrowser plays in Chromium the test of frontend/tests/parts that has this title.
// It finds each of given, like NAME=value, with given('NAME').
func (h *Hub) InBrowser(title string, given ...string) {
	r := h.rig
	r.t.Helper()
	module, err := moduleRoot()
	r.must(err, "find the checkout")
	play := exec.Command("node_modules/.bin/playwright", "test", "--config", "tests/parts/config.ts", "--grep", title+"$")
	play.Dir, play.Env = filepath.Join(module, "frontend"), os.Environ()
	for _, pair := range append(given, "CONSOLE="+h.Console, "PASSWORD="+h.Password, "PICTURES="+r.outDir) {
		play.Env = append(play.Env, "PART_"+pair)
	}
	if output, err := play.CombinedOutput(); err != nil {
		r.t.Fatalf("play %q in Chromium: %v\n%s", title, err, output)
	}
}
