//go:build !bindings

package main

import (
	"os"

	"carrel/backend/cli"
	"carrel/backend/desktop"
	"carrel/backend/doctor"
)

// version is set by the linker.
var version = "dev"

func main() {
	os.Exit(cli.Main(os.Args[1:], cli.Program{Version: version, Probe: probe, Guard: runGuard, Window: runWindow}))
}

func probe() doctor.Desktop {
	found := doctor.Desktop{Weakness: desktop.Weakness()}
	found.Display, found.Grabs, found.Idle = desktop.Probe()
	return found
}
