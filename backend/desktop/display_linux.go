package desktop

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xinerama"
	"github.com/jezek/xgb/xproto"
)

// display is a connection to the X server.
//
// Other programs' windows vanish at any moment, so a query about one answers
// with a zero value instead of an error. A lost connection shows in sync.
type display struct {
	conn        *xgb.Conn
	screen      *xproto.ScreenInfo
	root        xproto.Window
	hasXinerama bool
	atoms       sync.Map
}

func connect() (*display, error) {
	xgb.Logger.SetOutput(io.Discard) // it complains of a missing Xauthority file even when none is needed
	conn, err := xgb.NewConn()
	if err != nil {
		return nil, fmt.Errorf("connect to the display: %w: check DISPLAY and XAUTHORITY", err)
	}
	screen := xproto.Setup(conn).DefaultScreen(conn)
	return &display{conn: conn, screen: screen, root: screen.Root, hasXinerama: xinerama.Init(conn) == nil}, nil
}

const saverExtension, shapeExtension = "MIT-SCREEN-SAVER", "SHAPE"

// enable stands in for an extension's Init, which also registers its events in a map
// that every connection reads without a lock. Go would end the process for that.
func (d *display) enable(extension string) error {
	reply, err := xproto.QueryExtension(d.conn, uint16(len(extension)), extension).Reply()
	if reply == nil || !reply.Present {
		return cmp.Or(err, errors.New("the X server does not offer "+extension))
	}
	d.conn.ExtLock.Lock()
	defer d.conn.ExtLock.Unlock()
	d.conn.Extensions[extension] = reply.MajorOpcode
	return nil
}

// sync returns once the server has carried out every request so far.
func (d *display) sync() error {
	if reply, err := xproto.GetInputFocus(d.conn).Reply(); err != nil || reply == nil {
		return fmt.Errorf("the display is gone: %w", io.ErrClosedPipe)
	}
	return nil
}

// listen passes on each event until the connection closes.
func (d *display) listen(handle func(xgb.Event)) {
	for {
		event, err := d.conn.WaitForEvent()
		if event == nil && err == nil {
			return
		}
		if event != nil {
			handle(event)
		}
	}
}

func (d *display) subscribe(w xproto.Window, events uint32) {
	xproto.ChangeWindowAttributes(d.conn, w, xproto.CwEventMask, []uint32{events})
}

func (d *display) atom(name string) xproto.Atom {
	if known, ok := d.atoms.Load(name); ok {
		return known.(xproto.Atom)
	}
	reply, _ := xproto.InternAtom(d.conn, false, uint16(len(name)), name).Reply()
	if reply == nil {
		return xproto.AtomNone
	}
	d.atoms.Store(name, reply.Atom)
	return reply.Atom
}

func (d *display) property(w xproto.Window, name string) []byte {
	const mostWords = 1 << 12
	reply, _ := xproto.GetProperty(d.conn, false, w, d.atom(name), xproto.GetPropertyTypeAny, 0, mostWords).Reply()
	if reply == nil {
		return nil
	}
	return reply.Value
}

// words reads a property that is a list of numbers, windows or atoms.
func (d *display) words(w xproto.Window, name string) []uint32 {
	data := d.property(w, name)
	words := make([]uint32, len(data)/4)
	_, _ = binary.Decode(data, binary.LittleEndian, words)
	return words
}

func (d *display) setWords(w xproto.Window, name string, kind xproto.Atom, words ...uint32) {
	data, _ := binary.Append(nil, binary.LittleEndian, words)
	xproto.ChangeProperty(d.conn, xproto.PropModeReplace, w, d.atom(name), kind, 32, uint32(len(words)), data)
}

// area returns where a window is on the screen.
func (d *display) area(w xproto.Window) image.Rectangle {
	sizeCookie, originCookie := xproto.GetGeometry(d.conn, xproto.Drawable(w)), xproto.TranslateCoordinates(d.conn, w, d.root, 0, 0)
	size, _ := sizeCookie.Reply()
	origin, _ := originCookie.Reply()
	if size == nil || origin == nil {
		return image.Rectangle{}
	}
	return rectangle(origin.DstX, origin.DstY, size.Width, size.Height)
}

// mainMonitor returns the primary monitor, which Xinerama lists first.
func (d *display) mainMonitor() image.Rectangle {
	if d.hasXinerama {
		if reply, _ := xinerama.QueryScreens(d.conn).Reply(); reply != nil && len(reply.ScreenInfo) > 0 {
			m := reply.ScreenInfo[0]
			return rectangle(m.XOrg, m.YOrg, m.Width, m.Height)
		}
	}
	return d.area(d.root)
}

// createWindow makes an unmapped window in the cover's colour.
func (d *display) createWindow(parent xproto.Window, size image.Point, unmanaged bool) (xproto.Window, error) {
	w, err := xproto.NewWindowId(d.conn)
	if err != nil {
		return 0, err
	}
	values := []uint32{uint32(coverColour.R)<<16 | uint32(coverColour.G)<<8 | uint32(coverColour.B), 0}
	if unmanaged {
		values[1] = 1
	}
	return w, xproto.CreateWindowChecked(d.conn, xproto.WindowClassCopyFromParent, w, parent, 0, 0, uint16(size.X), uint16(size.Y), 0,
		xproto.WindowClassInputOutput, xproto.WindowClassCopyFromParent, xproto.CwBackPixel|xproto.CwOverrideRedirect, values).Check()
}

func (d *display) move(w xproto.Window, to image.Rectangle) {
	xproto.ConfigureWindow(d.conn, w, xproto.ConfigWindowX|xproto.ConfigWindowY|xproto.ConfigWindowWidth|xproto.ConfigWindowHeight,
		[]uint32{uint32(to.Min.X), uint32(to.Min.Y), uint32(to.Dx()), uint32(to.Dy())})
}

func (d *display) raise(w xproto.Window) {
	xproto.ConfigureWindow(d.conn, w, xproto.ConfigWindowStackMode, []uint32{xproto.StackModeAbove})
}

func rectangle(x, y int16, width, height uint16) image.Rectangle {
	return image.Rect(0, 0, int(width), int(height)).Add(image.Pt(int(x), int(y)))
}
