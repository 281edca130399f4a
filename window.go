package main

import (
	"context"
	"embed"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"path/filepath"
	"sync"
	"syscall"

	"github.com/wailsapp/wails/v2"
	"github.com/wailsapp/wails/v2/pkg/options"
	"github.com/wailsapp/wails/v2/pkg/options/assetserver"
	"github.com/wailsapp/wails/v2/pkg/options/linux"
	"github.com/wailsapp/wails/v2/pkg/options/windows"
	"github.com/wailsapp/wails/v2/pkg/runtime"

	"carrel/backend/cli"
	"carrel/backend/clock"
	"carrel/backend/control"
	"carrel/backend/folder"
	"carrel/backend/kiosk"
	"carrel/backend/secrets"
)

//go:embed all:frontend/dist
var assets embed.FS

// showWindow runs the kiosk in a Wails window, until staff exit or a signal ends it.
func showWindow(launch cli.Launch) error {
	log, err := os.OpenFile(filepath.Join(launch.Dir, "carrel.log"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return fmt.Errorf("open the log: %w", err)
	}
	slog.SetDefault(slog.New(slog.NewTextHandler(io.MultiWriter(log, os.Stderr), nil)))

	ctx, exit := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var running sync.WaitGroup
	defer running.Wait()
	defer exit()

	latest := make(chan kiosk.Snapshot, 1)
	keyring := secrets.System()
	k := kiosk.New(kiosk.Config{
		Open: func() (*folder.Folder, error) { return folder.Create(launch.Dir, keyring) },
		Now:  clock.Now,
		Demo: launch.Demo,
		Show: func(s kiosk.Snapshot) {
			select {
			case <-latest:
			default:
			}
			latest <- s
		},
	})
	running.Go(func() { k.Run(ctx) })
	stop, err := control.Serve(launch.Dir, k)
	if err != nil {
		return err
	}
	defer stop()

	app := windowOptions(launch.Windowed)
	app.Bind = []any{&App{kiosk: k, drawn: func(uint64) {}}, &Staff{kiosk: k, exit: exit}}
	app.OnBeforeClose = func(context.Context) bool { return !launch.Windowed && ctx.Err() == nil }
	app.OnStartup = func(window context.Context) {
		for {
			select {
			case s := <-latest:
				runtime.EventsEmit(window, "snapshot", s)
			case <-ctx.Done():
				runtime.Quit(window)
				return
			}
		}
	}
	return wails.Run(app)
}

func windowOptions(windowed bool) *options.App {
	app := &options.App{
		Title:       "Carrel",
		Width:       1024,
		Height:      768,
		AssetServer: &assetserver.Options{Assets: assets},
		Logger:      wailsLog{},
		DragAndDrop: &options.DragAndDrop{DisableWebViewDrop: true},
		Linux:       &linux.Options{ProgramName: "carrel", WebviewGpuPolicy: linux.WebviewGpuPolicyNever},
		Windows:     &windows.Options{DisablePinchZoom: true},
	}
	if !windowed {
		app.Frameless, app.AlwaysOnTop, app.WindowStartState = true, true, options.Fullscreen
	}
	return app
}
