package desktop

import (
	"image"
	"slices"
	"unsafe"

	"golang.org/x/sys/windows"
)

// An hwnd is a top-level window of any process. Asking about one never waits for its thread; moving one does.
type hwnd uintptr

func (w hwnd) class() string {
	var name [64]uint16
	n, _ := windows.GetClassName(windows.HWND(w), &name[0], int32(len(name)))
	return windows.UTF16ToString(name[:n])
}

func (w hwnd) process() (pid uint32) {
	_, _ = windows.GetWindowThreadProcessId(windows.HWND(w), &pid) // 0 for a window that has gone
	return pid
}

func (w hwnd) area() image.Rectangle {
	var r windows.Rect
	call(getWindowRect, uintptr(w), uintptr(unsafe.Pointer(&r)))
	return rectangle(r)
}

// content is the area inside the frame.
func (w hwnd) content() image.Rectangle {
	var r windows.Rect
	call(getClientRect, uintptr(w), uintptr(unsafe.Pointer(&r)))
	call(mapWindowPoints, uintptr(w), 0, uintptr(unsafe.Pointer(&r)), 2)
	return rectangle(r)
}

func (w hwnd) visible() bool   { return windows.IsWindowVisible(windows.HWND(w)) }
func (w hwnd) minimised() bool { return call(isIconic, uintptr(w)) != 0 }
func (w hwnd) topmost() bool   { return call(getWindowLongPtr, uintptr(w), gwlExStyle)&wsExTopmost != 0 }
func (w hwnd) isCover() bool   { return w.class() == coverClass }

func (w hwnd) onScreen() bool { return w.visible() && !w.minimised() && !w.cloaked() }

// cloaked is true of windows on other virtual desktops, and of suspended apps, which count as visible.
func (w hwnd) cloaked() bool {
	var reasons uint32
	_ = windows.DwmGetWindowAttribute(windows.HWND(w), windows.DWMWA_CLOAKED, unsafe.Pointer(&reasons), 4)
	return reasons != 0
}

// owns reports whether other is w or one of its pop-ups, such as the list of a <select>.
func (w hwnd) owns(other hwnd) bool {
	const gaRootOwner = 3
	return hwnd(call(getAncestor, uintptr(other), gaRootOwner)) == w
}

func (w hwnd) move(to image.Rectangle) {
	call(setWindowPos, uintptr(w), 0, uintptr(to.Min.X), uintptr(to.Min.Y), uintptr(to.Dx()), uintptr(to.Dy()), swpNoZOrder|swpNoActivate)
}

// showBelow shows w directly under another window, or at hwndTop, hwndTopmost or hwndNoTopmost.
func (w hwnd) showBelow(other hwnd) {
	call(setWindowPos, uintptr(w), uintptr(other), 0, 0, 0, 0, swpNoMove|swpNoSize|swpNoActivate|swpShowWindow)
}

// obscured reports whether anything but a cover or its own pop-ups lies over w.
func (w hwnd) obscured() bool {
	all, area := stack(), w.area()
	above := all[:max(slices.Index(all, w), 0)]
	return slices.ContainsFunc(above, func(other hwnd) bool {
		return other.onScreen() && other.area().Overlaps(area) && !other.isCover() && !w.owns(other)
	})
}

func foreground() hwnd { return hwnd(windows.GetForegroundWindow()) }

// stack lists the top-level windows from front to back.
func stack() []hwnd {
	var all []hwnd
	call(enumWindows, collectWindow, uintptr(unsafe.Pointer(&all)))
	return all
}

func monitors() []image.Rectangle {
	var all []image.Rectangle
	call(enumDisplayMonitors, 0, 0, collectMonitor, uintptr(unsafe.Pointer(&all)))
	return all
}

// mainMonitor is always at the origin.
func mainMonitor() image.Rectangle {
	const smCXScreen, smCYScreen = 0, 1
	return image.Rect(0, 0, int(call(getSystemMetrics, smCXScreen)), int(call(getSystemMetrics, smCYScreen)))
}

// Callbacks are never freed, so each is made once.
var (
	collectWindow = windows.NewCallback(func(w hwnd, all *[]hwnd) uintptr {
		*all = append(*all, w)
		return 1
	})
	collectMonitor = windows.NewCallback(func(_, _ uintptr, r *windows.Rect, all *[]image.Rectangle) uintptr {
		*all = append(*all, rectangle(*r))
		return 1
	})
)
