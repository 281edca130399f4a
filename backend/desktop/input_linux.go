package desktop

import (
	"errors"
	"fmt"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/screensaver"
	"github.com/jezek/xgb/xproto"
)

// Input tells of input in any program, to a process that has no [Window].
type Input struct {
	display *display // nil where there is none to ask
	awake   bool
}

// OpenInput connects for as long as the process lives. If it cannot, Idle fails.
func OpenInput() *Input {
	d, _ := openDisplay()
	if d == nil || screensaver.Init(d.conn) != nil {
		return new(Input)
	}
	go d.listen(func(xgb.Event) {}) // errors queue up unless someone reads them
	return &Input{display: d}
}

// Idle returns the time since the last input. It may be called from any goroutine.
func (in *Input) Idle() (time.Duration, error) {
	if in.display == nil {
		return 0, errors.ErrUnsupported
	}
	return in.display.idle()
}

// KeepAwake holds the screen saver off, or lets it go. The server resets its
// idle time when the last program lets go, as a browser does after a video.
// While Carrel holds it too, none is the last.
func (in *Input) KeepAwake(awake bool) {
	if in.display == nil || awake == in.awake {
		return
	}
	var suspend uint32
	if in.awake = awake; awake {
		suspend = 1
	}
	screensaver.Suspend(in.display.conn, suspend)
}

func (d *display) idle() (time.Duration, error) {
	info, err := screensaver.QueryInfo(d.conn, xproto.Drawable(d.root)).Reply()
	if info == nil {
		return 0, fmt.Errorf("ask the display for its idle time: %w", err)
	}
	return time.Duration(info.MsSinceUserInput) * time.Millisecond, nil
}
