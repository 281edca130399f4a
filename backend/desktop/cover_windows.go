package desktop

import (
	"errors"
	"fmt"
	"image"
	"log/slog"
)

// cover is a topmost pane on each monitor or, if windowed, one pane that lies on the kiosk's window.
type cover struct {
	thread   *thread
	grab     *grab
	windowed bool

	// These belong to the thread.
	monitors func() []image.Rectangle
	state    CoverState
	panes    []*pane
}

func newCover(windowed bool) (*cover, error) {
	c := &cover{windowed: windowed, monitors: monitors, state: CoverState{Extent: Nothing}}
	var err error
	if c.grab, err = newFullGrab(); err != nil {
		return nil, err
	}
	if c.thread, err = startThread(c.handle); err != nil {
		c.grab.close()
		return nil, err
	}
	c.thread.do(c.thread.watchWindows)
	return c, nil
}

func (c *cover) Set(next CoverState) error {
	err := errors.New("its thread has ended")
	c.thread.do(func() {
		wasGrabbing := c.state.Grab
		c.state = next
		if err = c.apply(); wasGrabbing && !next.Grab {
			c.grab.release()
		}
	})
	if err != nil {
		return fmt.Errorf("set the cover: %w", err)
	}
	return nil
}

func (c *cover) Close() {
	c.thread.do(func() {
		c.state = CoverState{Extent: Nothing}
		_ = c.resize(0) // only growing can fail
	})
	c.thread.stop()
	c.grab.close()
}

func (c *cover) handle(w hwnd, message, _ uintptr) (handled bool) {
	switch message {
	case wmTimer, wmDisplayChange:
		if err := c.apply(); err != nil {
			slog.Error("keep the cover up", "err", err)
		}
	case wmLButtonDown:
		// The process that was clicked may say who takes the foreground.
		call(allowSetForegroundWindow, uintptr(hwnd(c.state.Window).process()))
	case wmPaint:
		for _, p := range c.panes {
			if p.hwnd == w {
				p.paint(p.area().Dx() / 36)
				return true
			}
		}
	}
	return false
}

// apply changes only what differs from the state, so it also serves as upkeep.
func (c *cover) apply() error {
	if c.windowed {
		return c.coverWindow()
	}
	err := c.coverMonitors()
	if c.state.Grab {
		c.grab.hold() // a failure is retried on patrol
	}
	return err
}

func (c *cover) coverMonitors() error {
	if c.state.Extent == Nothing {
		c.hide()
		return nil
	}
	areas := c.monitors()
	if len(areas) == 0 { // they are being rearranged
		areas = append(areas, mainMonitor())
	}
	err := c.resize(len(areas))
	for i, p := range c.panes {
		var hole image.Rectangle
		var text string
		if c.state.Extent == AroundWindow {
			hole = c.state.Area
		} else if areas[i].Min == (image.Point{}) {
			text = c.state.Message
		}
		changed := p.fit(areas[i], hole, text)
		if changed || !p.visible() || !p.topmost() || p.obscured() {
			p.showBelow(hwndTopmost)
			p.redraw()
		}
	}
	return err
}

func (c *cover) coverWindow() error {
	kiosk := hwnd(c.state.Window)
	if c.state.Extent != Everything || !kiosk.onScreen() {
		c.hide()
		return nil
	}
	if err := c.resize(1); err != nil {
		return err
	}
	const gwHwndPrev = 3
	p := c.panes[0]
	changed := p.fit(kiosk.content(), image.Rectangle{}, c.state.Message)
	switch above := hwnd(call(getWindow, uintptr(kiosk), gwHwndPrev)); {
	case above == p.hwnd && p.visible():
		if !changed {
			return nil
		}
	case kiosk.topmost():
		p.showBelow(hwndTopmost)
	default:
		p.showBelow(hwndNoTopmost)
		if above == p.hwnd {
			break
		}
		if above.topmost() {
			above = hwndTop
		}
		p.showBelow(above)
	}
	p.redraw()
	return nil
}

func (c *cover) hide() {
	for _, p := range c.panes {
		if p.visible() {
			p.hide()
		}
	}
}

func (c *cover) resize(panes int) error {
	for len(c.panes) < panes {
		p, err := newPane(coverClass, 0)
		if err != nil {
			return err
		}
		c.panes = append(c.panes, p)
	}
	for _, p := range c.panes[panes:] {
		call(destroyWindow, uintptr(p.hwnd))
	}
	c.panes = c.panes[:panes]
	return nil
}
