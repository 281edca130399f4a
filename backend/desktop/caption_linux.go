package desktop

import (
	"image"
	"image/draw"
	"log/slog"
	"strings"

	"github.com/jezek/xgb/xproto"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// A caption is text in the middle of the main monitor. It is a window's
// background, so the server repaints it without the guard's help.
type caption struct {
	*display
	parent, window xproto.Window
	text           string
	monitor        image.Rectangle
}

func (c *caption) show(text string) {
	var monitor image.Rectangle
	if text != "" {
		monitor = c.mainMonitor()
	}
	if text == c.text && monitor == c.monitor {
		return
	}
	if c.window != 0 {
		xproto.DestroyWindow(c.conn, c.window)
	}
	c.window, c.text, c.monitor = 0, text, monitor
	if text != "" {
		if err := c.draw(); err != nil {
			slog.Warn("write on the cover", "err", err)
		}
	}
}

func (c *caption) draw() error {
	picture, err := typeset(c.text, c.monitor.Dx())
	if err != nil {
		return err
	}
	size := picture.Bounds().Size()
	if c.window, err = c.createWindow(c.parent, size, true); err != nil {
		return err
	}
	pixmap, err := xproto.NewPixmapId(c.conn)
	if err != nil {
		return err
	}
	pen, err := xproto.NewGcontextId(c.conn)
	if err != nil {
		return err
	}
	xproto.CreatePixmap(c.conn, c.screen.RootDepth, pixmap, xproto.Drawable(c.root), uint16(size.X), uint16(size.Y))
	defer xproto.FreePixmap(c.conn, pixmap)
	xproto.CreateGC(c.conn, pen, xproto.Drawable(pixmap), 0, nil)
	defer xproto.FreeGC(c.conn, pen)

	for i := 0; i < len(picture.Pix); i += 4 { // X wants blue first
		picture.Pix[i], picture.Pix[i+2] = picture.Pix[i+2], picture.Pix[i]
	}
	for y := range size.Y { // a row at a time, as a request holds only 256 KB
		xproto.PutImage(c.conn, xproto.ImageFormatZPixmap, xproto.Drawable(pixmap), pen, uint16(size.X), 1, 0, int16(y), 0,
			c.screen.RootDepth, picture.Pix[y*picture.Stride:][:picture.Stride])
	}
	xproto.ChangeWindowAttributes(c.conn, c.window, xproto.CwBackPixmap, []uint32{uint32(pixmap)})
	c.move(c.window, picture.Bounds().Add(c.monitor.Min).Add(image.Pt(0, (c.monitor.Dy()-size.Y)/2)))
	xproto.MapWindow(c.conn, c.window)
	return nil
}

// typeset centres each line of text in a picture of the given width.
func typeset(text string, width int) (*image.RGBA, error) {
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return nil, err
	}
	em := width / 36
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(em), DPI: 72})
	if err != nil {
		return nil, err
	}
	lines := strings.Split(text, "\n")
	picture := image.NewRGBA(image.Rect(0, 0, width, 2*em*len(lines)))
	draw.Draw(picture, picture.Bounds(), image.NewUniform(coverColour), image.Point{}, draw.Src)
	pen := font.Drawer{Dst: picture, Src: image.White, Face: face}
	for i, line := range lines {
		pen.Dot = fixed.P((width-pen.MeasureString(line).Round())/2, 2*em*i+em*4/3)
		pen.DrawString(line)
	}
	return picture, nil
}
