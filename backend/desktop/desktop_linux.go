package desktop

import (
	"errors"
	"os"

	"github.com/jezek/xgb"

	"carrel/backend/desktop/webview"
)

func onWayland() bool {
	return os.Getenv("WAYLAND_DISPLAY") != "" || os.Getenv("XDG_SESSION_TYPE") == "wayland"
}

// Weakness says why this desktop cannot be locked, or returns "" if it can.
func Weakness() string {
	if !onWayland() {
		return ""
	}
	return "This is a Wayland desktop. Carrel cannot cover the screen, hold the keyboard or see input in other programs here, " +
		"so the lock can be bypassed. Log in to an X11 session instead."
}

// openDisplay returns nil on a Wayland desktop that has no X server for older programs.
func openDisplay() (*display, error) {
	if os.Getenv("DISPLAY") == "" && !onWayland() {
		return nil, errors.New("there is no display: start Carrel from an X11 desktop, or set DISPLAY")
	}
	d, err := connect()
	if err != nil && onWayland() {
		return nil, nil
	}
	return d, err
}

// OpenCover prepares a cover. Nothing is hidden until the first Set.
func OpenCover(windowed bool) (Cover, error) {
	d, err := openDisplay()
	switch {
	case err != nil:
		return nil, err
	case d == nil:
		return bareCover{}, nil
	case windowed:
		go d.listen(func(xgb.Event) {}) // errors queue up unless someone reads them
		return &windowCover{display: d}, nil
	}
	return newScreenCover(d)
}

// Prepare sets up the window's process. Call it before the toolkit starts.
func Prepare() {
	if d, _ := openDisplay(); d != nil {
		d.conn.Close()
		_ = os.Setenv("GDK_BACKEND", "x11")
	}
	webview.Prepare()
}

// OpenWindow takes control of the window that Wails has made. It waits for the
// toolkit's main loop, so call it from another goroutine.
func OpenWindow(windowed bool) (Window, error) {
	view := webview.Adopt()
	d, err := openDisplay()
	switch {
	case err != nil:
		return nil, err
	case d == nil:
		return bareWindow{view.RendererGone()}, nil
	}
	return newWindow(d, view, windowed)
}
