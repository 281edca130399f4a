package guard

import (
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

// takeStdout returns standard output for the caller's use alone. What libraries
// and child processes print there goes to standard error from now on.
func takeStdout() (*os.File, error) {
	out := os.Stdout
	if err := windows.SetHandleInformation(windows.Handle(out.Fd()), windows.HANDLE_FLAG_INHERIT, 0); err != nil {
		return nil, err
	}
	os.Stdout = os.Stderr
	return out, windows.SetStdHandle(windows.STD_OUTPUT_HANDLE, windows.Stderr)
}

// bequeath gives cmd a file, and returns the handle that it will have there.
func bequeath(cmd *exec.Cmd, file *os.File) uintptr {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = new(syscall.SysProcAttr)
	}
	handle := file.Fd()
	_ = windows.SetHandleInformation(windows.Handle(handle), windows.HANDLE_FLAG_INHERIT, windows.HANDLE_FLAG_INHERIT) // or Start fails
	cmd.SysProcAttr.AdditionalInheritedHandles = append(cmd.SysProcAttr.AdditionalInheritedHandles, syscall.Handle(handle))
	return handle
}

// inherit opens what was bequeathed, and keeps it from this process's children.
func inherit(handle uintptr) *os.File {
	syscall.CloseOnExec(syscall.Handle(handle))
	return os.NewFile(handle, "pipe")
}
