// Tsgen writes the page's TypeScript types from the Go methods that the page can call.
//
// It follows the types that those methods take and return, so it does not matter which
// package declares them. Start with page.go, which holds all that is particular to Carrel.
//
// Wails' own generator would need its CLI and a full build, and drops doc comments,
// parameter names and null.
package main

import (
	"log"
	"os"
	"path/filepath"
)

//go:generate go run .

const (
	// root is the module's folder as seen from this one, where go generate and go test run.
	root    = "../.."
	output  = "frontend/src/bridge/types.ts"
	refresh = "go generate ./internal/tsgen"
)

func main() {
	log.SetFlags(0)
	text, err := generate(root, page())
	if err != nil {
		log.Fatalf("%s: %v", refresh, err)
	}
	if err := os.WriteFile(filepath.Join(root, output), []byte(text), 0o644); err != nil {
		log.Fatal(err)
	}
}
