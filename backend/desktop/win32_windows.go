package desktop

import (
	"image"

	"golang.org/x/sys/windows"
)

// This file binds the parts of Win32 that x/sys/windows lacks, under their own names.

var (
	user32   = windows.NewLazySystemDLL("user32.dll")
	gdi32    = windows.NewLazySystemDLL("gdi32.dll")
	kernel32 = windows.NewLazySystemDLL("kernel32.dll")
	shell32  = windows.NewLazySystemDLL("shell32.dll")
	wtsapi32 = windows.NewLazySystemDLL("wtsapi32.dll")

	allowSetForegroundWindow            = user32.NewProc("AllowSetForegroundWindow")
	beginPaint                          = user32.NewProc("BeginPaint")
	callNextHookEx                      = user32.NewProc("CallNextHookEx")
	callWindowProc                      = user32.NewProc("CallWindowProcW")
	createWindowEx                      = user32.NewProc("CreateWindowExW")
	defWindowProc                       = user32.NewProc("DefWindowProcW")
	destroyWindow                       = user32.NewProc("DestroyWindow")
	dispatchMessage                     = user32.NewProc("DispatchMessageW")
	drawText                            = user32.NewProc("DrawTextW")
	endPaint                            = user32.NewProc("EndPaint")
	enumDisplayMonitors                 = user32.NewProc("EnumDisplayMonitors")
	enumWindows                         = user32.NewProc("EnumWindows")
	getAncestor                         = user32.NewProc("GetAncestor")
	getAsyncKeyState                    = user32.NewProc("GetAsyncKeyState")
	getClientRect                       = user32.NewProc("GetClientRect")
	getLastActivePopup                  = user32.NewProc("GetLastActivePopup")
	getLastInputInfo                    = user32.NewProc("GetLastInputInfo")
	getMessage                          = user32.NewProc("GetMessageW")
	getSystemMetrics                    = user32.NewProc("GetSystemMetrics")
	getWindow                           = user32.NewProc("GetWindow")
	getWindowLongPtr                    = user32.NewProc("GetWindowLongPtrW")
	getWindowRect                       = user32.NewProc("GetWindowRect")
	internalGetWindowText               = user32.NewProc("InternalGetWindowText")
	isIconic                            = user32.NewProc("IsIconic")
	killTimer                           = user32.NewProc("KillTimer")
	loadCursor                          = user32.NewProc("LoadCursorW")
	mapWindowPoints                     = user32.NewProc("MapWindowPoints")
	mouseEvent                          = user32.NewProc("mouse_event")
	postMessage                         = user32.NewProc("PostMessageW")
	postQuitMessage                     = user32.NewProc("PostQuitMessage")
	redrawWindow                        = user32.NewProc("RedrawWindow")
	registerClass                       = user32.NewProc("RegisterClassW")
	registerSuspendResumeNotification   = user32.NewProc("RegisterSuspendResumeNotification")
	registerWindowMessage               = user32.NewProc("RegisterWindowMessageW")
	setForegroundWindow                 = user32.NewProc("SetForegroundWindow")
	setLayeredWindowAttributes          = user32.NewProc("SetLayeredWindowAttributes")
	setProcessDpiAwarenessContext       = user32.NewProc("SetProcessDpiAwarenessContext")
	setThreadDpiAwarenessContext        = user32.NewProc("SetThreadDpiAwarenessContext")
	setTimer                            = user32.NewProc("SetTimer")
	setWindowLongPtr                    = user32.NewProc("SetWindowLongPtrW")
	setWindowPos                        = user32.NewProc("SetWindowPos")
	setWindowRgn                        = user32.NewProc("SetWindowRgn")
	setWindowsHookEx                    = user32.NewProc("SetWindowsHookExW")
	setWinEventHook                     = user32.NewProc("SetWinEventHook")
	showWindow                          = user32.NewProc("ShowWindow")
	showWindowAsync                     = user32.NewProc("ShowWindowAsync")
	systemParametersInfo                = user32.NewProc("SystemParametersInfoW")
	unhookWindowsHookEx                 = user32.NewProc("UnhookWindowsHookEx")
	unregisterSuspendResumeNotification = user32.NewProc("UnregisterSuspendResumeNotification")

	combineRgn       = gdi32.NewProc("CombineRgn")
	createFont       = gdi32.NewProc("CreateFontW")
	createRectRgn    = gdi32.NewProc("CreateRectRgn")
	createSolidBrush = gdi32.NewProc("CreateSolidBrush")
	deleteObject     = gdi32.NewProc("DeleteObject")
	gdiFlush         = gdi32.NewProc("GdiFlush")
	selectObject     = gdi32.NewProc("SelectObject")
	setBkMode        = gdi32.NewProc("SetBkMode")
	setTextColor     = gdi32.NewProc("SetTextColor")

	shAppBarMessage = shell32.NewProc("SHAppBarMessage")

	getModuleHandle = kernel32.NewProc("GetModuleHandleW")
	getTickCount    = kernel32.NewProc("GetTickCount")

	wtsRegisterSessionNotification   = wtsapi32.NewProc("WTSRegisterSessionNotification")
	wtsUnRegisterSessionNotification = wtsapi32.NewProc("WTSUnRegisterSessionNotification")
)

// Messages.
const (
	wmPaint             = 0x000f
	wmClose             = 0x0010
	wmQueryEndSession   = 0x0011
	wmEndSession        = 0x0016
	wmWindowPosChanging = 0x0046
	wmDisplayChange     = 0x007e
	wmTimer             = 0x0113
	wmMouseMove         = 0x0200
	wmLButtonDown       = 0x0201
	wmLButtonUp         = 0x0202
	wmRButtonUp         = 0x0205
	wmMButtonUp         = 0x0208
	wmXButtonUp         = 0x020c
	wmPowerBroadcast    = 0x0218
	wmWTSSessionChange  = 0x02b1
	wmJob               = 0x8000 // WM_APP: from here on they are Carrel's own
	wmAppBar            = 0x8001
)

// Styles, and arguments of SetWindowPos and its kin.
const (
	wsPopup         = 0x80000000
	wsMaximize      = 0x01000000
	wsCaption       = 0x00c00000
	wsThickFrame    = 0x00040000
	wsMaximizeBox   = 0x00010000
	wsExTopmost     = 0x00000008
	wsExTransparent = 0x00000020
	wsExToolWindow  = 0x00000080
	wsExAppWindow   = 0x00040000
	wsExLayered     = 0x00080000
	wsExNoActivate  = 0x08000000

	hwndTop       = hwnd(0)
	hwndBottom    = hwnd(1)
	hwndTopmost   = ^hwnd(0) // -1
	hwndNoTopmost = ^hwnd(1) // -2

	swpNoSize       = 0x01
	swpNoMove       = 0x02
	swpNoZOrder     = 0x04
	swpNoActivate   = 0x10
	swpFrameChanged = 0x20
	swpShowWindow   = 0x40

	gwlWndProc = ^uintptr(3)  // -4
	gwlStyle   = ^uintptr(15) // -16
	gwlExStyle = ^uintptr(19) // -20

	dpiPerMonitor   = ^uintptr(2) // -3
	dpiPerMonitorV2 = ^uintptr(3) // -4
)

// call is for functions whose result says all that the caller needs.
//
//go:uintptrescapes
func call(proc *windows.LazyProc, args ...uintptr) uintptr {
	result, _, _ := proc.Call(args...)
	return result
}

// utf16 never fails: text ends at its first NUL.
func utf16(text string) *uint16 {
	p, err := windows.UTF16PtrFromString(text)
	if err != nil {
		return utf16(windows.ByteSliceToString([]byte(text)))
	}
	return p
}

func rect(r image.Rectangle) windows.Rect {
	return windows.Rect{Left: int32(r.Min.X), Top: int32(r.Min.Y), Right: int32(r.Max.X), Bottom: int32(r.Max.Y)}
}

func rectangle(r windows.Rect) image.Rectangle {
	return image.Rect(int(r.Left), int(r.Top), int(r.Right), int(r.Bottom))
}
