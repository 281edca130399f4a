//go:build bindings

package main

import (
	"log"

	"github.com/wailsapp/wails/v2"
	"github.com/wailsapp/wails/v2/pkg/options"
)

// The Wails CLI runs this build to learn the bound methods. It must start no kiosk.
func main() {
	if err := wails.Run(&options.App{Bind: []any{new(App), new(Staff)}}); err != nil {
		log.Fatal(err)
	}
}
