package main

import (
	"embed"

	"github.com/wailsapp/wails/v2/pkg/options"
	"github.com/wailsapp/wails/v2/pkg/options/assetserver"
	"github.com/wailsapp/wails/v2/pkg/options/linux"
	"github.com/wailsapp/wails/v2/pkg/options/windows"
)

//go:embed all:frontend/dist
var assets embed.FS

//go:embed build/appicon.png
var icon []byte

func windowOptions(windowed bool) *options.App {
	app := &options.App{
		Title:            "Carrel",
		Width:            1024,
		Height:           768,
		BackgroundColour: options.NewRGB(0xf8, 0xf4, 0xec),
		AssetServer:      &assetserver.Options{Assets: assets},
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
	forgetForms(app)
	return app
}
