package desktop

import (
	"image"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
)

// A pane is one window of a cover or of the scenery. It has no parent or owner: either would join
// its input queue to that of the kiosk's window, and a hang there would be a hang here.
type pane struct {
	hwnd
	hole image.Rectangle // from the pane's corner
	text string
}

func newPane(class string, exStyle uintptr) (*pane, error) {
	w, err := createPopup(class, exStyle)
	if err != nil {
		return nil, err
	}
	on := uint32(1)
	for _, attribute := range []uint32{windows.DWMWA_TRANSITIONS_FORCEDISABLED, windows.DWMWA_EXCLUDED_FROM_PEEK} {
		_ = windows.DwmSetWindowAttribute(windows.HWND(w), attribute, unsafe.Pointer(&on), 4) // with no compositor, nothing fades
	}
	return &pane{hwnd: w}, nil
}

// fit makes the pane fill area except for hole, and reports whether that was a change.
func (p *pane) fit(area, hole image.Rectangle, text string) (changed bool) {
	if p.area() != area {
		p.move(area)
		changed = true
	}
	if hole = hole.Intersect(area).Sub(area.Min); !hole.Eq(p.hole) {
		p.cut(hole)
		changed = true
	}
	if text != p.text {
		p.text, changed = text, true
	}
	return changed
}

func (p *pane) cut(hole image.Rectangle) {
	const rgnDiff, far = 4, 1<<15 - 1
	var outline uintptr // none is the whole window
	if !hole.Empty() {
		outline = call(createRectRgn, 0, 0, far, far) // SetWindowRgn takes it over
		inner := call(createRectRgn, uintptr(hole.Min.X), uintptr(hole.Min.Y), uintptr(hole.Max.X), uintptr(hole.Max.Y))
		defer call(deleteObject, inner)
		call(combineRgn, outline, outline, inner, rgnDiff)
	}
	call(setWindowRgn, uintptr(p.hwnd), outline, 1)
	p.hole = hole
}

func (p *pane) hide() { call(showWindow, uintptr(p.hwnd), windows.SW_HIDE) }

// redraw paints before it returns.
func (p *pane) redraw() {
	const rdwInvalidate, rdwErase, rdwUpdateNow = 0x1, 0x4, 0x100
	call(redrawWindow, uintptr(p.hwnd), 0, 0, rdwInvalidate|rdwErase|rdwUpdateNow)
	call(gdiFlush)
}

// paint answers wmPaint with the text, em pixels high and centred line by line. The class's brush does the rest.
func (p *pane) paint(em int) {
	const (
		white       = 0xffffff
		transparent = 1
		centred     = 0x1 | 0x4 | 0x20 | 0x800 // DT_CENTER, DT_VCENTER, DT_SINGLELINE, DT_NOPREFIX
		defaultSet  = 1
		antialiased = 4
	)
	var painting [9]uint64 // PAINTSTRUCT
	dc := call(beginPaint, uintptr(p.hwnd), uintptr(unsafe.Pointer(&painting)))
	if p.text != "" {
		size, lines := p.area().Size(), strings.Split(p.text, "\n")
		font := call(createFont, uintptr(-em), 0, 0, 0, 0, 0, 0, 0, defaultSet, 0, 0, antialiased, 0, uintptr(unsafe.Pointer(utf16("Segoe UI"))))
		previous := call(selectObject, dc, font)
		call(setTextColor, dc, white)
		call(setBkMode, dc, transparent)
		for i, line := range lines {
			top := size.Y/2 + em*(2*i-len(lines))
			box := windows.Rect{Top: int32(top), Right: int32(size.X), Bottom: int32(top + 2*em)}
			call(drawText, dc, uintptr(unsafe.Pointer(utf16(line))), ^uintptr(0), uintptr(unsafe.Pointer(&box)), centred)
		}
		call(selectObject, dc, previous)
		call(deleteObject, font)
	}
	call(endPaint, uintptr(p.hwnd), uintptr(unsafe.Pointer(&painting)))
}
