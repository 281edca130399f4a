package desktop

import (
	"fmt"
	"runtime"
	"sync"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

const (
	threadClass  = "CarrelThread"
	coverClass   = "CarrelCover" // by which the kiosk's window knows a cover from an intruder
	sceneryClass = "CarrelScenery"
)

// A handler hears of the messages to a thread's windows. What it has not handled gets the default treatment.
type handler func(w hwnd, message, wParam uintptr) (handled bool)

// A thread is an OS thread with a message loop. Windows ties windows and hooks
// to the thread that made them, and removes them when it ends.
// Coordinates on such a thread are real pixels, whatever a monitor's scale.
type thread struct {
	window  hwnd // hidden, but top-level so that it hears broadcasts
	handle  handler
	swallow func(keystroke) bool // decides for the thread's keyboard hook
	jobs    chan func()
	ended   chan struct{}
}

// threads leads callbacks, which carry no context, from a thread's id to the thread.
var threads sync.Map

func currentThread() *thread {
	t, _ := threads.Load(windows.GetCurrentThreadId())
	return t.(*thread)
}

// startThread takes a nil handler for a thread that only runs jobs.
func startThread(handle handler) (*thread, error) {
	t := &thread{handle: handle, jobs: make(chan func(), 1), ended: make(chan struct{})}
	started := make(chan error)
	go t.run(started)
	return t, <-started
}

func (t *thread) run(started chan<- error) {
	runtime.LockOSThread() // for good, so that the thread ends with the goroutine
	defer close(t.ended)
	threads.Store(windows.GetCurrentThreadId(), t)
	defer threads.Delete(windows.GetCurrentThreadId())
	call(setThreadDpiAwarenessContext, dpiPerMonitor)

	registerClasses()
	var err error
	t.window, err = createPopup(threadClass, wsExTopmost)
	if started <- err; err != nil {
		return
	}
	defer call(destroyWindow, uintptr(t.window))
	var message [6]uint64 // MSG
	for int32(call(getMessage, uintptr(unsafe.Pointer(&message)), 0, 0, 0)) > 0 {
		call(dispatchMessage, uintptr(unsafe.Pointer(&message)))
	}
}

// do runs job on the thread, and reports false if the thread has ended instead.
func (t *thread) do(job func()) bool {
	done := make(chan struct{})
	select {
	case t.jobs <- func() { job(); close(done) }:
		call(postMessage, uintptr(t.window), wmJob, 0, 0)
	case <-t.ended:
	}
	select {
	case <-done:
		return true
	case <-t.ended:
		return false
	}
}

func (t *thread) stop() {
	t.do(func() { call(postQuitMessage, 0) })
	<-t.ended
}

const (
	patrolTimer = iota + 1
	eventTimer

	// Windows does not announce every change of stacking, so there is a patrol as well.
	patrolEvery = 200 * time.Millisecond
	// eventDelay gathers bursts, and paces a contest with a window that keeps raising itself.
	eventDelay = 10 * time.Millisecond
)

// watchWindows has wmTimer sent to the handler whenever other programs' windows
// may have changed places. Call it on the thread.
func (t *thread) watchWindows() {
	const (
		eventSystemForeground = 0x0003
		eventObjectShow       = 0x8002
		eventObjectReorder    = 0x8004
		skipOwnProcess        = 2
	)
	call(setWinEventHook, eventSystemForeground, eventSystemForeground, 0, onWindowEvent, 0, 0, skipOwnProcess)
	call(setWinEventHook, eventObjectShow, eventObjectReorder, 0, onWindowEvent, 0, 0, skipOwnProcess)
	call(setTimer, uintptr(t.window), patrolTimer, uintptr(patrolEvery.Milliseconds()), 0)
}

var onWindowEvent = windows.NewCallback(func(_, _, _, _, _, _, _ uintptr) uintptr {
	return call(setTimer, uintptr(currentThread().window), eventTimer, uintptr(eventDelay.Milliseconds()), 0)
})

func windowProcedure(w hwnd, message, wParam, lParam uintptr) uintptr {
	t := currentThread()
	switch {
	case message == wmClose: // other programs may not close a cover
		return 0
	case message == wmJob:
		select {
		case job := <-t.jobs:
			job()
		default: // another program's broadcast
		}
		return 0
	case message == wmTimer && wParam == eventTimer:
		call(killTimer, uintptr(w), eventTimer)
	}
	if t.handle != nil && t.handle(w, message, wParam) {
		return 0
	}
	return call(defWindowProc, uintptr(w), message, wParam, lParam)
}

// registerClasses leaves it to createPopup to report a failure.
var registerClasses = sync.OnceFunc(func() {
	registerWindowClass(threadClass, 0)
	brush := call(createSolidBrush, coverColourRef)
	registerWindowClass(coverClass, brush)
	registerWindowClass(sceneryClass, brush)
})

// coverColourRef is coverColour as GDI wants it.
var coverColourRef = uintptr(coverColour.R) | uintptr(coverColour.G)<<8 | uintptr(coverColour.B)<<16

func registerWindowClass(name string, background uintptr) {
	const idcArrow = 32512
	class := struct { // WNDCLASSW
		_                               uint32
		procedure                       uintptr
		_                               [2]int32
		instance, _, cursor, background uintptr
		_, name                         *uint16
	}{
		procedure: windows.NewCallback(windowProcedure), instance: call(getModuleHandle, 0),
		cursor: call(loadCursor, 0, idcArrow), background: background, name: utf16(name),
	}
	call(registerClass, uintptr(unsafe.Pointer(&class)))
}

// createPopup makes a hidden window with no frame, owner or taskbar button, which never takes the focus.
func createPopup(class string, exStyle uintptr) (hwnd, error) {
	w, _, err := createWindowEx.Call(exStyle|wsExToolWindow|wsExNoActivate, uintptr(unsafe.Pointer(utf16(class))), 0,
		wsPopup, 0, 0, 0, 0, 0, 0, call(getModuleHandle, 0), 0)
	if w == 0 {
		return 0, fmt.Errorf("create a window: %w", err)
	}
	return hwnd(w), nil
}
