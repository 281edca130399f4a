//go:build !bindings

package main

import (
	"os"

	"carrel/backend/cli"
)

// version is set by the linker.
var version = "dev"

func main() {
	os.Exit(cli.Main(os.Args[1:], cli.Program{Version: version, Guard: runGuard, Window: runWindow}))
}
