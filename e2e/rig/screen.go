//go:build linux

package rig

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"

	"github.com/jezek/xgb/xproto"
)

var wholeScreen = image.Rect(0, 0, Width, Height)

// Pixels returns what an area of the screen shows now. A small area is quick enough to poll.
func (r *Rig) Pixels(area image.Rectangle) *image.RGBA {
	r.t.Helper()
	pixels, err := r.capture(area)
	r.must(err, "look at the screen")
	return pixels
}

// Screenshot saves the screen as a PNG file under build/out, and returns its path.
func (r *Rig) Screenshot(name string) string {
	r.t.Helper()
	path := filepath.Join(r.outDir, name+".png")
	r.must(os.MkdirAll(r.outDir, 0o755), "make a folder for screenshots")
	r.must(r.saveScreen(path), "save a screenshot")
	return path
}

func (r *Rig) capture(area image.Rectangle) (*image.RGBA, error) {
	reply, err := xproto.GetImage(r.x, xproto.ImageFormatZPixmap, xproto.Drawable(r.root),
		int16(area.Min.X), int16(area.Min.Y), uint16(area.Dx()), uint16(area.Dy()), math.MaxUint32).Reply()
	if err != nil {
		return nil, fmt.Errorf("read the pixels of %v: %w", area, err)
	}
	pix := reply.Data
	for i := 0; i < len(pix); i += 4 { // X sends blue, green, red and padding.
		pix[i], pix[i+2], pix[i+3] = pix[i+2], pix[i], math.MaxUint8
	}
	return &image.RGBA{Pix: pix, Stride: 4 * area.Dx(), Rect: area}, nil
}

func (r *Rig) saveScreen(path string) error {
	pixels, err := r.capture(wholeScreen)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := png.Encode(&file, pixels); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes(), 0o644)
}
