package window

import (
	"github.com/wailsapp/wails/v2/pkg/options"
	"github.com/wailsapp/wails/v2/pkg/options/assetserver"
	"github.com/wailsapp/wails/v2/pkg/options/linux"
	"github.com/wailsapp/wails/v2/pkg/options/windows"
)

func wailsOptions(page Page, windowed bool) *options.App {
	app := &options.App{
		Title:            "Carrel",
		Width:            1024,
		Height:           768,
		BackgroundColour: options.NewRGB(0xf8, 0xf4, 0xec),
		AssetServer:      &assetserver.Options{Assets: page.Assets},
		Logger:           wailsLog{},
		DragAndDrop:      &options.DragAndDrop{DisableWebViewDrop: true},
		Linux:            &linux.Options{ProgramName: "carrel", WebviewGpuPolicy: linux.WebviewGpuPolicyNever},
		Windows:          &windows.Options{DisablePinchZoom: true},
	}
	if windowed {
		app.Linux.Icon = page.Icon
	} else {
		app.Frameless, app.AlwaysOnTop, app.WindowStartState = true, true, options.Fullscreen
	}
	forgetForms(app)
	return app
}
