package guard

import (
	"os"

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
