package desktop

import (
	"image"
	"sync"
	"testing"
	"time"

	"golang.org/x/sys/windows"
)

// These tests take over the real screen and keyboard, so none is parallel.

var (
	getDC           = user32.NewProc("GetDC")
	releaseDC       = user32.NewProc("ReleaseDC")
	keybdEvent      = user32.NewProc("keybd_event")
	sendMessage     = user32.NewProc("SendMessageW")
	setWindowText   = user32.NewProc("SetWindowTextW")
	windowFromPoint = user32.NewProc("WindowFromPoint")
	getPixel        = gdi32.NewProc("GetPixel")
)

const (
	programClass = "TestProgram"
	red, blue    = 0x0000ff, 0xff0000
)

var registerTestClasses = sync.OnceFunc(func() {
	registerWindowClass(programClass, call(createSolidBrush, red))
	registerWindowClass(wailsClass, call(createSolidBrush, blue))
})

// A program is a window on its own thread: red for a stranger's, blue for the kiosk's.
type program struct {
	hwnd
	thread *thread
	input  chan uintptr // keys pressed, and VK_LBUTTON for clicks
}

func startProgram(t *testing.T, class string, area image.Rectangle) *program {
	t.Helper()
	const wmKeyDown, wmSysKeyDown = 0x100, 0x104
	registerTestClasses()
	p := &program{input: make(chan uintptr, 100)}
	var err error
	p.thread, err = startThread(func(_ hwnd, message, detail uintptr) bool {
		pressed := message == wmKeyDown || message == wmSysKeyDown || message == wmLButtonDown
		if pressed {
			p.input <- detail
		}
		return pressed
	})
	if err != nil {
		t.Fatal(err)
	}
	p.thread.do(func() {
		if p.hwnd, err = createPopup(class, 0); err == nil {
			call(setWindowLongPtr, uintptr(p.hwnd), gwlExStyle, 0) // so that it can be activated
			p.move(area)
			p.showBelow(hwndTop)
			call(setForegroundWindow, uintptr(p.hwnd))
		}
	})
	t.Cleanup(func() {
		p.thread.do(func() { call(destroyWindow, uintptr(p.hwnd)) })
		p.thread.stop()
	})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// wantForeground waits, as a window that another thread brings forward is activated only when its own thread runs.
func (p *program) wantForeground(t *testing.T) {
	t.Helper()
	waitUntil(t, "the window has the foreground", func() bool { return foreground() == p.hwnd })
}

// hang stops the program's thread until the test ends.
func (p *program) hang(t *testing.T) {
	hung, over := make(chan struct{}), make(chan struct{})
	t.Cleanup(func() { close(over) })
	go p.thread.do(func() { close(hung); <-over })
	<-hung
}

// heardUntil returns the input that came before key.
func (p *program) heardUntil(t *testing.T, key uintptr) (heard []uintptr) {
	t.Helper()
	for {
		select {
		case got := <-p.input:
			if got == key {
				return heard
			}
			heard = append(heard, got)
		case <-time.After(patience):
			t.Fatalf("key %#x never arrived; heard %#x", key, heard)
		}
	}
}

func chord(keys ...uintptr) {
	const keyUp = 2
	for _, key := range keys {
		call(keybdEvent, key, 0, 0, 0)
		defer call(keybdEvent, key, 0, keyUp, 0)
	}
}

func clickMiddle() {
	const move, down, up, absolute, middle = 0x1, 0x2, 0x4, 0x8000, 1 << 15
	call(mouseEvent, move|absolute, middle, middle, 0, 0)
	call(mouseEvent, down, 0, 0, 0, 0)
	call(mouseEvent, up, 0, 0, 0, 0)
}

const patience = 10 * time.Second

func waitUntil(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(eventDelay) {
		if time.Since(start) > patience {
			t.Fatalf("never happened: %s", what)
		}
	}
}

// windowAt returns the window that a click would reach.
func windowAt(x, y int) hwnd { return hwnd(call(windowFromPoint, uintptr(y)<<32|uintptr(x))) }

// pixel returns what the uppermost window has painted at a point of the screen.
func pixel(x, y int) uintptr { return windowAt(x, y).pixel(x, y) }

func (w hwnd) pixel(x, y int) uintptr {
	dc, at := call(getDC, uintptr(w)), image.Pt(x, y).Sub(w.content().Min)
	defer call(releaseDC, uintptr(w), dc)
	return call(getPixel, dc, uintptr(at.X), uintptr(at.Y)) & 0xffffffff
}

func wantPixel(t *testing.T, what string, x, y int, colour uintptr) {
	t.Helper()
	waitUntil(t, what, func() bool { return pixel(x, y) == colour })
}

func coverWith(t *testing.T, windowed bool, state CoverState) *cover {
	t.Helper()
	c, err := newCover(windowed)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Close)
	setCover(t, c, state)
	return c
}

func setCover(t *testing.T, c *cover, state CoverState) {
	t.Helper()
	if err := c.Set(state); err != nil {
		t.Fatal(err)
	}
}

func startKiosk(t *testing.T) (*program, *window) {
	t.Helper()
	return startKioskAs(t, false)
}

func startKioskAs(t *testing.T, windowed bool) (*program, *window) {
	t.Helper()
	p := startProgram(t, wailsClass, image.Rect(100, 100, 300, 300))
	opened, err := OpenWindow(windowed)
	if err != nil {
		t.Fatal(err)
	}
	w := opened.(*window)
	t.Cleanup(w.close)
	if w.Handle() != uintptr(p.hwnd) || w.id.process() != windows.GetCurrentProcessId() {
		t.Fatal("OpenWindow found another window")
	}
	return p, w
}

func settle(t *testing.T, w Window, layout Layout) (placement Placement) {
	t.Helper()
	waitUntil(t, "the window settles", func() bool {
		placement = w.Arrange(layout)
		return placement.Settled
	})
	return placement
}
