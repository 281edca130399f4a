package desktop

import (
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/screensaver"
	"github.com/jezek/xgb/xproto"
)

// Input tells of input in any program, to a process that has no [Window].
type Input struct {
	display *display  // nil where there is none to ask
	raw     *rawInput // nil where the kinds of input cannot be told apart
	awake   bool
}

// OpenInput connects for as long as the process lives. If it cannot, Idle fails.
func OpenInput() *Input {
	d, _ := openDisplay()
	if d == nil || d.enable(saverExtension) != nil {
		return new(Input)
	}
	go d.listen(func(xgb.Event) {}) // errors queue up unless someone reads them
	raw, err := watchRawInput()
	if err != nil {
		slog.Warn("a held key or a trembling mouse will keep a session open", "err", err)
	}
	return &Input{display: d, raw: raw}
}

// Idle returns the time since the last input. A held key or a trembling mouse
// counts only for a minute. It may be called from any goroutine.
func (in *Input) Idle() (time.Duration, error) {
	if in.display == nil {
		return 0, errors.ErrUnsupported
	}
	if in.raw != nil {
		return in.raw.idle()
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
