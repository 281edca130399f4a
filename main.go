//go:build !bindings

package main

import (
	"embed"
	"os"

	"carrel/backend/cli"
	"carrel/backend/desktop"
	"carrel/backend/doctor"
	"carrel/backend/stage"
	"carrel/internal/host"
	"carrel/internal/relay"
	"carrel/internal/startup"
	"carrel/internal/window"
)

// version is set by the linker.
var version = "dev"

//go:embed all:frontend/dist
var assets embed.FS

//go:embed build/appicon.png
var icon []byte

func main() {
	startup.Prepare()
	os.Exit(cli.Main(os.Args[1:], cli.Program{Version: version, Probe: probe, Guard: host.Run, Window: runWindow}))
}

func runWindow(launch cli.Launch) error {
	return window.Run(launch, window.Page{Assets: assets, Icon: icon, Bind: func(k *relay.Client, s *stage.Stage, exit func()) []any {
		return []any{&App{kiosk: k, stage: s}, &Staff{kiosk: k, exit: exit}}
	}})
}

func probe() doctor.Desktop {
	found := doctor.Desktop{Weakness: desktop.Weakness()}
	found.Display, found.Grabs, found.Idle = desktop.Probe()
	return found
}
