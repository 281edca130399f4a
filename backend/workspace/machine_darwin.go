package workspace

import (
	"context"
	"errors"
	"fmt"
)

var errMacOS = fmt.Errorf("%w on macOS: use Linux or Windows", errors.ErrUnsupported)

// Open fails: macOS has no sandbox for patrons' programs.
func (Machine) Open(Config) (Space, error) { return nil, fmt.Errorf("%w: %w", ErrSandbox, errMacOS) }

// Sweep has nothing to remove, as no program can have run.
func (Machine) Sweep() error { return nil }

// Run fails: macOS has no desktop mode.
func (Machine) Run(context.Context, string, ...string) error { return errMacOS }

// Icon returns no icon.
func (Machine) Icon(Program) string { return "" }

// Installed offers nothing, as nothing could be started.
func Installed() []Program { return nil }

// Serve fails, as [Machine.Open] does.
func Serve() error { return errMacOS }
