package devices

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"time"

	"carrel/backend/kiosk"
	"carrel/backend/settings"
	"carrel/internal/removable"
)

// flushPatience is how long the next sign-in waits for a stick. The flush itself goes on.
const flushPatience = 5 * time.Second

type sticks struct {
	watched *removable.Sticks // nil if they are not ours to look after
}

func newSticks(config Config) *sticks {
	if config.Borrowed {
		return new(sticks)
	}
	watched, err := removable.Watch(config.Changed)
	if err != nil {
		slog.Error("sticks cannot be followed", "err", err)
	}
	return &sticks{watched}
}

func (*sticks) follow(situation) {}

// reset never fails, or a broken stick would close the terminal.
func (s *sticks) reset(settings.Settings) error {
	if s.watched == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), flushPatience)
	defer cancel()
	if err := s.watched.Flush(ctx); err != nil {
		slog.Warn("a stick may not have all that was saved to it", "err", err)
	}
	return nil
}

func (s *sticks) report(state *kiosk.Devices) {
	if s.watched == nil {
		return
	}
	for _, stick := range s.watched.List() {
		state.Sticks = append(state.Sticks, kiosk.Stick{ID: stick.Device, Label: stick.Label})
	}
}

func (s *sticks) close() {
	if s.watched != nil {
		s.watched.Close()
	}
}

func (s *sticks) eject(id string) error {
	if s.watched == nil {
		return kiosk.ErrNotAllowed
	}
	switch err := s.watched.Eject(id); {
	case errors.Is(err, removable.ErrBusy):
		return kiosk.ErrStickBusy
	case errors.Is(err, os.ErrNotExist):
		return kiosk.ErrNotAllowed
	default:
		return err
	}
}
