//go:build !bindings

package main

import (
	"os"

	"carrel/backend/cli"
	"carrel/backend/desktop"
	"carrel/backend/doctor"
	"carrel/internal/host"
)

// version is set by the linker.
var version = "dev"

func main() {
	os.Exit(cli.Main(os.Args[1:], cli.Program{Version: version, Probe: probe, Guard: host.Run, Window: runWindow}))
}

func probe() doctor.Desktop {
	found := doctor.Desktop{Weakness: desktop.Weakness()}
	found.Display, found.Grabs, found.Idle = desktop.Probe()
	return found
}
