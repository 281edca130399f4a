package main

import (
	"context"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"carrel/backend/cli"
	"carrel/backend/clock"
	"carrel/backend/desktop"
	"carrel/backend/guard"
	"carrel/backend/logfile"
)

// runGuard is the kiosk's first process. It returns when staff exit or a signal ends it.
func runGuard(launch cli.Launch) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	logfile.Use(launch.Dir)
	if weakness := desktop.Weakness(); weakness != "" {
		slog.Warn(weakness)
	}

	cover, err := desktop.OpenCover(launch.Windowed)
	if err != nil {
		return err
	}
	defer cover.Close()
	if launch.Successor {
		if err := cover.Set(desktop.CoverState{}); err != nil {
			return err
		}
		guard.Announce()
	}
	return guard.Run(ctx, guard.Config{
		Cover:      cover,
		Start:      func() (*guard.Process, error) { return guard.Start(launch.WindowArgs()...) },
		Now:        clock.Now,
		WatchPower: desktop.WatchPower,
	})
}
