package desktop

import (
	"context"
	"time"

	"carrel/backend/session"
)

// Weakness says why this desktop cannot be locked.
func Weakness() string {
	return "On macOS, Carrel cannot cover the screen, hold the keyboard or see input in other programs. Use it only to try Carrel out."
}

// OpenCover returns a cover that hides nothing.
func OpenCover(bool) (Cover, error) { return bareCover{}, nil }

// Prepare has nothing to do.
func Prepare() {}

// OpenWindow returns a window that stays as it is.
func OpenWindow(bool) (Window, error) { return bareWindow{}, nil }

// WatchPower hears nothing.
func WatchPower(context.Context, func(session.Reason)) {}

// Probe has nothing to try.
func Probe() (display, grabs, idle error) { return nil, nil, nil }

// Input tells of input in any program, to a process that has no [Window].
type Input struct{}

// OpenInput has nothing to open.
func OpenInput() *Input { return new(Input) }

// KeepAwake has nothing to do.
func (*Input) KeepAwake(bool) {}

// Idle is not known.
func (*Input) Idle() (time.Duration, error) { return bareWindow{}.Idle() }
