package desktop

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

const (
	whKeyboardLL = 13
	whMouseLL    = 14
)

// A grab swallows input before any program sees it, with low-level hooks. It has
// a thread to itself, because all input waits for a hook, and Windows drops a slow one.
type grab struct {
	*thread
	wanted map[uintptr]uintptr // callbacks, by kind of hook
	hooks  []uintptr
}

// newKeyGrab swallows the keys that would lead away from the kiosk's window.
func newKeyGrab(kiosk hwnd) (*grab, error) {
	return newGrab(map[uintptr]uintptr{whKeyboardLL: onKey}, func(k keystroke) bool { return blocked(k, kiosk.owns(foreground())) })
}

// newFullGrab swallows every key press, click and turn of the wheel.
func newFullGrab() (*grab, error) {
	return newGrab(map[uintptr]uintptr{whKeyboardLL: onKey, whMouseLL: onMouse}, func(k keystroke) bool { return blocked(k, false) })
}

func newGrab(wanted map[uintptr]uintptr, swallow func(keystroke) bool) (*grab, error) {
	t, err := startThread(nil)
	if err != nil {
		return nil, err
	}
	t.do(func() { t.swallow = swallow })
	return &grab{thread: t, wanted: wanted}, nil
}

// hold installs the hooks, and reports whether that worked. Windows does not say
// when it has dropped a hook, so each call replaces them, new before old.
func (g *grab) hold() (held bool) {
	g.do(func() {
		old := g.hooks
		g.hooks = nil
		for kind, callback := range g.wanted {
			if hook := call(setWindowsHookEx, kind, callback, call(getModuleHandle, 0), 0); hook != 0 {
				g.hooks = append(g.hooks, hook)
			}
		}
		unhook(old)
		held = len(g.hooks) == len(g.wanted)
	})
	return held
}

func (g *grab) release() {
	g.do(func() {
		unhook(g.hooks)
		g.hooks = nil
	})
}

func (g *grab) close() {
	g.release()
	g.stop()
}

func unhook(hooks []uintptr) {
	for _, hook := range hooks {
		call(unhookWindowsHookEx, hook)
	}
}

// keyEvent is the start of KBDLLHOOKSTRUCT.
type keyEvent struct{ key, _, flags uint32 }

func (e *keyEvent) keystroke() keystroke {
	const llkhfAltDown, llkhfUp = 0x20, 0x80
	down := func(key uintptr) bool { return call(getAsyncKeyState, key)&0x8000 != 0 }
	return keystroke{
		key: e.key, up: e.flags&llkhfUp != 0,
		alt:  e.flags&llkhfAltDown != 0 || down(windows.VK_MENU),
		ctrl: down(windows.VK_CONTROL), shift: down(windows.VK_SHIFT),
		win: down(windows.VK_LWIN) || down(windows.VK_RWIN),
	}
}

var onKey = windows.NewCallback(func(code, message uintptr, event *keyEvent) uintptr {
	if int32(code) == 0 && currentThread().swallow(event.keystroke()) {
		return 1
	}
	return call(callNextHookEx, 0, code, message, uintptr(unsafe.Pointer(event)))
})

var onMouse = windows.NewCallback(func(code, message, event uintptr) uintptr {
	switch message {
	case wmMouseMove, wmLButtonUp, wmRButtonUp, wmMButtonUp, wmXButtonUp: // as with keys, releases pass
	default:
		if int32(code) == 0 {
			return 1
		}
	}
	return call(callNextHookEx, 0, code, message, event)
})
