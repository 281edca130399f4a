// Package webview reaches the parts of Wails' GTK window that Wails does not offer.
package webview

/*
#cgo pkg-config: gtk+-3.0 webkit2gtk-4.1
#include "webview_linux.h"
*/
import "C"

import (
	"image"
	"os"
	"runtime/cgo"
	"unsafe"

	"carrel/backend/mailbox"
)

// Prepare tunes WebKit through the environment, unless staff have set the same
// variables. Call it before GTK starts.
func Prepare() {
	for name, value := range map[string]string{
		"WEBKIT_DISABLE_DMABUF_RENDERER":         "1", // blank windows on NVIDIA: https://github.com/wailsapp/wails/issues/2977
		"WEBKIT_DISABLE_MEMORY_PRESSURE_MONITOR": "1", // it polls, and one small page has little to give back
		"JSC_useDFGJIT":                          "0", // the page has nothing worth optimising; with no JIT at all, it starts later
		"Malloc":                                 "1", // WebKit's own allocator tidies up for a while after every ping
		// The script heap's blocks are aligned, and glibc cannot reuse the gaps that those leave:
		// https://sourceware.org/bugzilla/show_bug.cgi?id=14581. From this size, they are mapped singly.
		"MALLOC_MMAP_THRESHOLD_": "32768",
		// The bundle serves only extensions, and for their sake holds on to every form that was ever
		// shown, with what was typed there and the view around it. WebKit warns that it is missing.
		"WEBKIT_INJECTED_BUNDLE_PATH": "/",
	} {
		if _, set := os.LookupEnv(name); !set {
			_ = os.Setenv(name, value)
		}
	}
	C.carrel_skip_egl()
}

// A View is the process's one window. Its methods wait for GTK's main loop.
type View struct {
	window *C.GtkWindow
	handle uintptr
	gone   mailbox.Bell
}

// Adopt finds the window, once GTK's main loop runs.
func Adopt() *View {
	v := &View{gone: mailbox.NewBell()}
	onMainLoop(func() {
		v.window = C.carrel_adopt(C.uintptr_t(cgo.NewHandle(v.gone.Ring)))
		v.handle = uintptr(C.carrel_xid(v.window))
	})
	return v
}

// Handle returns the window's X11 identifier, or 0 on Wayland.
func (v *View) Handle() uintptr { return v.handle }

// RendererGone fires when WebKit's web process has died.
func (v *View) RendererGone() <-chan struct{} { return v.gone }

// GiveUp makes RendererGone fire.
func (v *View) GiveUp() { v.gone.Ring() }

// ShowBanner shows text in a strip of about the given height, hanging from a
// point of the screen. It takes no input. Empty text hides it.
func (v *View) ShowBanner(text string, from image.Point, height int) {
	line := C.CString(text)
	defer C.free(unsafe.Pointer(line))
	onMainLoop(func() { C.carrel_banner(line, C.int(from.X), C.int(from.Y), C.int(height)) })
}

// Grab tries to take the keyboard and the pointer, and reports whether it has both.
func (v *View) Grab() (held bool) {
	onMainLoop(func() { held = C.carrel_grab(v.window) != 0 })
	return held
}

// Release gives the keyboard and the pointer back.
func (v *View) Release() { onMainLoop(func() { C.carrel_release(v.window) }) }

func onMainLoop(f func()) {
	done := make(chan struct{})
	handle := cgo.NewHandle(func() { f(); close(done) })
	defer handle.Delete()
	C.carrel_schedule(C.uintptr_t(handle))
	<-done
}

//export carrelCall
func carrelCall(handle C.uintptr_t) { cgo.Handle(handle).Value().(func())() }
