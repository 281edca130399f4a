package desktop

import (
	"fmt"
	"image"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"

	"carrel/backend/mailbox"
)

const (
	// coverMark is a property by which the kiosk's window knows a cover from an intruder.
	coverMark = "_CARREL_COVER"
	// retryEvery paces grabs, and contests with a window that keeps raising itself.
	retryEvery = 10 * time.Millisecond
)

// screenCover is one unmanaged window over the whole X screen, which holds every
// monitor. The kiosk's window shows through a hole in it.
type screenCover struct {
	*display
	window xproto.Window
	upkeep mailbox.Bell
	closed chan struct{}

	mu      sync.Mutex
	state   CoverState
	caption caption
	grabbed bool
}

func newScreenCover(d *display) (*screenCover, error) {
	if err := d.enable(shapeExtension); err != nil {
		return nil, fmt.Errorf("the display has no SHAPE extension, which the cover needs: %w", err)
	}
	d.subscribe(d.root, xproto.EventMaskStructureNotify|xproto.EventMaskSubstructureNotify)
	window, err := d.createWindow(d.root, d.area(d.root).Size(), true)
	if err != nil {
		return nil, fmt.Errorf("create the cover: %w", err)
	}
	d.setWords(window, coverMark, xproto.AtomCardinal, 1)
	c := &screenCover{
		display: d, window: window, upkeep: mailbox.NewBell(), closed: make(chan struct{}),
		state: CoverState{Extent: Nothing}, caption: caption{display: d, parent: window},
	}
	go d.listen(c.notice)
	go c.keep()
	return c, nil
}

func (c *screenCover) Set(next CoverState) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if next != c.state {
		c.state = next
		c.apply()
		c.upkeep.Ring()
	}
	return c.sync()
}

func (c *screenCover) Close() {
	c.mu.Lock()
	defer c.mu.Unlock()
	close(c.closed)
	c.conn.Close()
}

// apply waits for no reply before the screen is hidden.
func (c *screenCover) apply() {
	if c.state.Extent == Nothing {
		xproto.UnmapWindow(c.conn, c.window)
		return
	}
	const far = 1<<15 - 1
	outline := []image.Rectangle{image.Rect(0, 0, far, far)}
	if hole := c.state.Area.Intersect(outline[0]); c.state.Extent == AroundWindow {
		outline = []image.Rectangle{
			image.Rect(0, 0, far, hole.Min.Y), image.Rect(0, hole.Max.Y, far, far),
			image.Rect(0, 0, hole.Min.X, far), image.Rect(hole.Max.X, 0, far, far),
		}
	}
	var parts []xproto.Rectangle
	for _, r := range outline {
		parts = append(parts, xproto.Rectangle{X: int16(r.Min.X), Y: int16(r.Min.Y), Width: uint16(r.Dx()), Height: uint16(r.Dy())})
	}
	shape.Rectangles(c.conn, shape.SoSet, shape.SkBounding, xproto.ClipOrderingUnsorted, c.window, 0, 0, parts)
	c.raise(c.window)
	xproto.MapWindow(c.conn, c.window)
}

// notice reacts to other windows and to the screen's size, but not to the cover's own moves.
func (c *screenCover) notice(event xgb.Event) {
	switch e := event.(type) {
	case xproto.ConfigureNotifyEvent:
		if e.Window == c.root {
			c.move(c.window, rectangle(0, 0, e.Width, e.Height))
		}
		if e.Window != c.window {
			c.upkeep.Ring()
		}
	case xproto.MapNotifyEvent, xproto.CirculateNotifyEvent, xproto.ReparentNotifyEvent:
		c.upkeep.Ring()
	}
}

// keep does whatever can wait a moment, or needs doing again.
func (c *screenCover) keep() {
	for {
		select {
		case <-c.closed:
			return
		case <-c.upkeep:
			c.maintain()
			time.Sleep(retryEvery)
		}
	}
}

func (c *screenCover) maintain() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.state.Extent != Nothing && c.overtaken() {
		c.raise(c.window)
	}
	c.caption.show(c.state.Message)
	switch {
	case !c.state.Grab:
		xproto.UngrabKeyboard(c.conn, xproto.TimeCurrentTime)
		xproto.UngrabPointer(c.conn, xproto.TimeCurrentTime)
		c.grabbed = false
	case !c.grabbed:
		if c.grabbed = c.grab(); !c.grabbed {
			c.upkeep.Ring()
		}
	}
}

// overtaken overlooks other covers, or two would climb over each other for ever.
func (c *screenCover) overtaken() bool {
	tree, _ := xproto.QueryTree(c.conn, c.root).Reply()
	return tree == nil || slices.ContainsFunc(tree.Children[slices.Index(tree.Children, c.window)+1:],
		func(w xproto.Window) bool { return len(c.property(w, coverMark)) == 0 })
}

func (d *display) grab() bool {
	const async = xproto.GrabModeAsync
	keyboard, _ := xproto.GrabKeyboard(d.conn, false, d.root, xproto.TimeCurrentTime, async, async).Reply()
	pointer, _ := xproto.GrabPointer(d.conn, false, d.root, 0, async, async, xproto.WindowNone, xproto.CursorNone, xproto.TimeCurrentTime).Reply()
	return keyboard != nil && keyboard.Status == xproto.GrabStatusSuccess && pointer != nil && pointer.Status == xproto.GrabStatusSuccess
}

// windowCover is a child of the kiosk's window, so it moves with it and hides nothing else.
type windowCover struct {
	*display
	parent, child xproto.Window
}

func (c *windowCover) Set(next CoverState) error {
	if parent := xproto.Window(next.Window); parent != c.parent {
		const larger = 1 << 14 // than any window; the parent clips it
		c.parent, c.child = parent, 0
		if child, err := c.createWindow(parent, image.Pt(larger, larger), true); err == nil { // or the window has just died
			c.child = child
		}
	}
	if c.child != 0 {
		if next.Extent == Everything {
			c.raise(c.child)
			xproto.MapWindow(c.conn, c.child)
		} else {
			xproto.UnmapWindow(c.conn, c.child)
		}
	}
	return c.sync()
}

func (c *windowCover) Close() { c.conn.Close() }
