package workspace

import (
	"fmt"

	"golang.org/x/sys/windows"
)

// This file binds the parts of Win32 that x/sys/windows lacks.

var (
	user32   = windows.NewLazySystemDLL("user32.dll")
	gdi32    = windows.NewLazySystemDLL("gdi32.dll")
	winspool = windows.NewLazySystemDLL("winspool.drv")
	powrprof = windows.NewLazySystemDLL("powrprof.dll")

	clearClipboard      = user32.NewProc("EmptyClipboard")
	closeClipboard      = user32.NewProc("CloseClipboard")
	destroyIcon         = user32.NewProc("DestroyIcon")
	getIconInfo         = user32.NewProc("GetIconInfo")
	openClipboard       = user32.NewProc("OpenClipboard")
	privateExtractIcons = user32.NewProc("PrivateExtractIconsW")

	createCompatibleDC = gdi32.NewProc("CreateCompatibleDC")
	deleteDC           = gdi32.NewProc("DeleteDC")
	deleteObject       = gdi32.NewProc("DeleteObject")
	getDIBits          = gdi32.NewProc("GetDIBits")

	closePrinter = winspool.NewProc("ClosePrinter")
	enumJobs     = winspool.NewProc("EnumJobsW")
	enumPrinters = winspool.NewProc("EnumPrintersW")
	openPrinter  = winspool.NewProc("OpenPrinterW")
	setJob       = winspool.NewProc("SetJobW")

	callNtPowerInformation = powrprof.NewProc("CallNtPowerInformation")
)

// call is for functions whose result says all that the caller needs.
//
//go:uintptrescapes
func call(proc *windows.LazyProc, args ...uintptr) uintptr {
	result, _, _ := proc.Call(args...)
	return result
}

// try is for functions that return 0 when they fail.
//
//go:uintptrescapes
func try(proc *windows.LazyProc, args ...uintptr) error {
	if result, _, err := proc.Call(args...); uint32(result) == 0 {
		return fmt.Errorf("%s: %w", proc.Name, err)
	}
	return nil
}
