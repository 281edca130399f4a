package desktop

import (
	"context"
	"errors"
	"time"

	"golang.org/x/sys/windows"
)

const (
	wailsClass   = "wailsWindow"
	findPatience = 10 * time.Second
)

// Weakness returns "", as every Windows desktop can be locked. docs/security.md has the limits.
func Weakness() string { return "" }

// OpenCover prepares a cover. Nothing is hidden until the first Set.
// It fails without WebView2, since no window could ever take the cover's place.
func OpenCover(windowed bool) (Cover, error) {
	if err := findWebView2(); err != nil {
		alert(err)
		return nil, err
	}
	c, err := newCover(windowed)
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Prepare sets up the window's process. Call it before the toolkit starts.
func Prepare() {
	call(setProcessDpiAwarenessContext, dpiPerMonitorV2) // refused if a manifest has chosen already
}

// OpenWindow takes control of the window that Wails has made. It waits for that
// window, so call it from another goroutine.
func OpenWindow(windowed bool) (Window, error) {
	for start := time.Now(); time.Since(start) < findPatience; time.Sleep(eventDelay) {
		for _, id := range stack() {
			if id.process() != windows.GetCurrentProcessId() || id.class() != wailsClass {
				continue
			}
			w, err := newWindow(id, windowed, watchRenderer(context.Background(), webViewProgram))
			if err != nil {
				return nil, err
			}
			return w, nil
		}
	}
	return nil, errors.New("the kiosk's window has not appeared: check that the WebView2 runtime is installed")
}

// Probe tries what the lock needs of the desktop, and gives it straight back.
func Probe() (display, grabs, idleTime error) {
	display = findWebView2()
	if mainMonitor().Empty() {
		display = errors.New("there is no monitor")
	}
	keys, grabs := newKeyGrab(0)
	if grabs == nil {
		defer keys.close()
		if !keys.hold() {
			grabs = errors.New("the keyboard hook was refused")
		}
	}
	_, idleTime = idle()
	return display, grabs, idleTime
}
