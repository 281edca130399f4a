package desktop

import (
	"image"
	"sync"
	"unsafe"

	"golang.org/x/sys/windows"

	"carrel/backend/mailbox"
)

// Requests to the shell.
const (
	abmNew = iota
	abmRemove
	abmQueryPos
	abmSetPos
)

// An appBar keeps maximised windows out of a strip along the top of the screen.
// It has a thread to itself, so that a hung Explorer cannot hold up the lock.
type appBar struct {
	thread *thread
	moved  mailbox.Bell

	mu              sync.Mutex
	wanted, granted image.Rectangle

	// These belong to the thread.
	registered bool
	held       image.Rectangle
}

func newAppBar(moved mailbox.Bell) (b *appBar, err error) {
	b = &appBar{moved: moved}
	b.thread, err = startThread(b.handle)
	return b, err
}

// reserve asks for a strip, or with an empty one, gives it back. It returns the
// bar's place for now: moved rings if the shell puts it elsewhere, as under a taskbar.
func (b *appBar) reserve(strip image.Rectangle) image.Rectangle {
	b.mu.Lock()
	defer b.mu.Unlock()
	if strip != b.wanted {
		b.wanted, b.granted = strip, strip
		call(postMessage, uintptr(b.thread.window), wmAppBar, abnPosChanged, 0)
	}
	return b.granted
}

const abnPosChanged = 1

var wmTaskbarCreated = sync.OnceValue(func() uintptr {
	return call(registerWindowMessage, uintptr(unsafe.Pointer(utf16("TaskbarCreated"))))
})

func (b *appBar) handle(w hwnd, message, detail uintptr) bool {
	if message == wmTaskbarCreated() { // a new Explorer knows nothing of the bar
		b.release(w)
	} else if message != wmAppBar || detail != abnPosChanged {
		return false
	}
	b.mu.Lock()
	wanted := b.wanted
	b.mu.Unlock()
	if wanted.Empty() {
		b.release(w)
		return true
	}
	granted := b.claim(w, wanted)

	b.mu.Lock()
	defer b.mu.Unlock()
	if wanted == b.wanted && granted != b.granted {
		b.granted = granted
		b.moved.Ring()
	}
	return true
}

func (b *appBar) claim(w hwnd, strip image.Rectangle) image.Rectangle {
	if !b.registered {
		_, b.registered = askShell(abmNew, w, strip)
	}
	if !b.registered { // Carrel runs in Explorer's place
		free := mainMonitor()
		free.Min.Y = strip.Max.Y
		setWorkArea(free)
		b.held = strip
		return strip
	}
	offer, _ := askShell(abmQueryPos, w, strip)
	offer.Max.Y = offer.Min.Y + strip.Dy()
	if offer != b.held { // each claim is news to the other bars, whose answers are news here
		b.held, _ = askShell(abmSetPos, w, offer)
	}
	return b.held
}

func (b *appBar) release(w hwnd) {
	if b.registered {
		askShell(abmRemove, w, image.Rectangle{})
	} else if !b.held.Empty() {
		setWorkArea(mainMonitor())
	}
	b.registered, b.held = false, image.Rectangle{}
}

// askShell makes a request about a bar on the top edge, and returns the area as the shell has amended it.
func askShell(request uintptr, bar hwnd, area image.Rectangle) (amended image.Rectangle, ok bool) {
	const abeTop = 1
	data := struct { // APPBARDATA
		size           uint32
		bar            hwnd
		callback, edge uint32
		area           windows.Rect
		_              uintptr
	}{bar: bar, callback: wmAppBar, edge: abeTop, area: rect(area)}
	data.size = uint32(unsafe.Sizeof(data))
	ok = call(shAppBarMessage, request, uintptr(unsafe.Pointer(&data))) != 0
	return rectangle(data.area), ok
}

func setWorkArea(area image.Rectangle) {
	const spiSetWorkArea = 0x2f
	r := rect(area)
	call(systemParametersInfo, spiSetWorkArea, 0, uintptr(unsafe.Pointer(&r)), 0)
}
