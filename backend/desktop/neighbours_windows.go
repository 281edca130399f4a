package desktop

import (
	"slices"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Neighbours takes the order in which it first saw the windows for their age, which Windows does not keep.
func (w *window) Neighbours() []Neighbour {
	neighbours := w.stackedNeighbours()
	slices.Reverse(neighbours)
	age := func(n Neighbour) int {
		if i := slices.Index(w.listed, n.ID); i >= 0 {
			return i
		}
		return len(w.listed)
	}
	slices.SortStableFunc(neighbours, func(a, b Neighbour) int { return age(a) - age(b) })
	w.listed = w.listed[:0]
	for _, n := range neighbours {
		w.listed = append(w.listed, n.ID)
	}
	return neighbours
}

// stackedNeighbours lists the neighbours from front to back.
func (w *window) stackedNeighbours() (neighbours []Neighbour) {
	front := foreground()
	for _, other := range stack() {
		if other != w.id && other.isMain() {
			neighbours = append(neighbours, Neighbour{ID: uint64(other), Title: other.title(), Active: other.owns(front), PID: int(other.process())})
		}
	}
	return neighbours
}

// Activate never waits for the neighbour, which may have hung.
func (w *window) Activate(id uint64, maximise bool) {
	switch other := hwnd(id); {
	case maximise && call(getWindowLongPtr, uintptr(other), gwlStyle)&wsMaximizeBox != 0:
		call(showWindowAsync, uintptr(other), windows.SW_MAXIMIZE)
	case other.minimised():
		call(showWindowAsync, uintptr(other), windows.SW_RESTORE)
	}
	call(setForegroundWindow, call(getLastActivePopup, uintptr(id))) // its dialog, if one is open
}

// isMain reports whether a taskbar would list the window.
func (w hwnd) isMain() bool {
	const gwOwner = 4
	if !w.visible() || w == hwnd(windows.GetShellWindow()) {
		return false
	}
	style := call(getWindowLongPtr, uintptr(w), gwlExStyle)
	listed := style&wsExAppWindow != 0 || style&(wsExToolWindow|wsExNoActivate) == 0 && call(getWindow, uintptr(w), gwOwner) == 0
	return listed && !w.cloaked()
}

// title avoids GetWindowText, which may wait for the window's thread.
func (w hwnd) title() string {
	var text [longestTitle + 1]uint16
	call(internalGetWindowText, uintptr(w), uintptr(unsafe.Pointer(&text)), uintptr(len(text)))
	title := windows.UTF16ToString(text[:])
	return strings.ToValidUTF8(title[:min(len(title), longestTitle)], "")
}
