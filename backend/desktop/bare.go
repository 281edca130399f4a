//go:build !windows

package desktop

import (
	"errors"
	"time"
)

// Where the system gives no hold on the screen, these stand in, and [Weakness] says so.

type bareCover struct{}

func (bareCover) Set(CoverState) error { return nil }
func (bareCover) Close()               {}

type bareWindow struct{ rendererGone <-chan struct{} }

func (bareWindow) Handle() uintptr                 { return 0 }
func (bareWindow) Arrange(Layout) Placement        { return Placement{Settled: true} }
func (bareWindow) Neighbours() []Neighbour         { return nil }
func (bareWindow) Activate(uint64, bool)           {}
func (bareWindow) Announce(string)                 {}
func (bareWindow) Disturbed() <-chan struct{}      { return nil }
func (w bareWindow) RendererGone() <-chan struct{} { return w.rendererGone }
func (bareWindow) Idle() (time.Duration, error)    { return 0, errors.ErrUnsupported }
