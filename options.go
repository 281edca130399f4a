package main

import (
	"embed"
	"net/http"

	"github.com/wailsapp/wails/v2/pkg/options"
	"github.com/wailsapp/wails/v2/pkg/options/assetserver"
	"github.com/wailsapp/wails/v2/pkg/options/linux"
	"github.com/wailsapp/wails/v2/pkg/options/windows"
)

//go:embed all:frontend/dist
var assets embed.FS

//go:embed build/appicon.png
var icon []byte

// windowOptions holds the page back until ready is closed, so that it can call nothing before then.
func windowOptions(windowed bool, ready <-chan struct{}) *options.App {
	whenReady := func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			<-ready
			next.ServeHTTP(w, r)
		})
	}
	app := &options.App{
		Title:            "Carrel",
		Width:            1024,
		Height:           768,
		BackgroundColour: options.NewRGB(0xf8, 0xf4, 0xec),
		AssetServer:      &assetserver.Options{Assets: assets, Middleware: whenReady},
		Logger:           wailsLog{},
		DragAndDrop:      &options.DragAndDrop{DisableWebViewDrop: true},
		Linux:            &linux.Options{ProgramName: "carrel", WebviewGpuPolicy: linux.WebviewGpuPolicyNever},
		Windows:          &windows.Options{DisablePinchZoom: true},
	}
	if windowed {
		app.Linux.Icon = icon
	} else {
		app.Frameless, app.AlwaysOnTop, app.WindowStartState = true, true, options.Fullscreen
	}
	return app
}
