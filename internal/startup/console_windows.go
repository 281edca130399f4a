package startup

import (
	"os"

	"golang.org/x/sys/windows"
)

// carrel.exe is linked as a graphical program, so Windows gives it no console.
// This lends the parent's, if there is one, to each standard stream that leads
// nowhere. Files and pipes, the guard's among them, stay as they are.
func borrowConsole() {
	streams := []struct {
		file   **os.File
		id     uint32
		device string
	}{
		{&os.Stdin, windows.STD_INPUT_HANDLE, "CONIN$"},
		{&os.Stdout, windows.STD_OUTPUT_HANDLE, "CONOUT$"},
		{&os.Stderr, windows.STD_ERROR_HANDLE, "CONOUT$"},
	}
	// Look first: attaching may give a new meaning to a handle that had none.
	handles, lacking := make([]windows.Handle, len(streams)), false
	for i, s := range streams {
		handle, _ := windows.GetStdHandle(s.id)
		if kind, _ := windows.GetFileType(handle); kind == windows.FILE_TYPE_UNKNOWN {
			lacking = true
		} else {
			handles[i] = handle
		}
	}
	if !lacking {
		return
	}
	const parent = 1<<32 - 1
	// If this leaves no console, its devices will not open.
	_, _, _ = windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(parent)
	for i, s := range streams {
		if handles[i] == 0 {
			console, err := os.OpenFile(s.device, os.O_RDWR, 0)
			if err != nil {
				continue
			}
			*s.file, handles[i] = console, windows.Handle(console.Fd())
		}
		_ = windows.SetStdHandle(s.id, handles[i]) // attaching may have replaced it
	}
}
