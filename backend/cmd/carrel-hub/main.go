// Carrel-hub serves a library's terminals and its staff console. See docs/hub.md.
package main

import (
	"os"

	"carrel/backend/internal/hub/cli"
)

// version is set by the linker.
var version = "dev"

func main() { os.Exit(cli.Main(os.Args[1:], version)) }
