package workspace

import (
	"context"
	"errors"
	"fmt"
)

var errNotYet = fmt.Errorf("%w on this system: use Linux or Windows", errors.ErrUnsupported)

// Open fails: this system has no sandbox for patrons' programs.
func (Machine) Open(Config) (Space, error) { return nil, fmt.Errorf("%w: %w", ErrSandbox, errNotYet) }

// Sweep has nothing to remove, as no program can have run.
func (Machine) Sweep() error { return nil }

// Run fails: this system has no desktop mode.
func (Machine) Run(context.Context, string, ...string) error { return errNotYet }

// Icon returns no icon.
func (Machine) Icon(Program) string { return "" }

// Installed offers nothing, as nothing could be started.
func Installed() []Program { return nil }

// Serve fails, as [Machine.Open] does.
func Serve() error { return errNotYet }
