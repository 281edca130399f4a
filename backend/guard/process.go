package guard

import (
	"errors"
	"io"
	"os"
	"os/exec"
)

// A Process is the window's process, as the guard sees it.
type Process struct {
	Orders  io.Writer
	Reports io.Reader
	// Exited delivers nil for status 0, and otherwise how the process ended.
	Exited <-chan error
	// End kills the process and all that it started, and returns once they are gone.
	End func()
	// Calls is a further pipe each way, for the window's calls to the kiosk.
	Calls io.ReadWriteCloser
	// Busy, if set, reports whether the window or its renderer is running, or waiting to.
	Busy func() bool
}

// A family is the window's process and all that it has started.
type family struct {
	end  func()
	busy func() bool // nil where the system does not say
}

// Start runs this program again with args, as a window that will call [Attach].
func Start(args ...string) (*Process, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(self, args...)
	cmd.Stderr = os.Stderr
	orders, inErr := cmd.StdinPipe()
	reports, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return nil, err
	}
	calls, theirs, err := offerCalls(cmd)
	if err != nil {
		return nil, err
	}
	defer theirs.Close()
	family, err := startFamily(cmd)
	if err != nil {
		return nil, errors.Join(err, calls.Close())
	}
	exited, reaped := make(chan error, 1), make(chan struct{})
	go func() {
		exited <- cmd.Wait()
		close(reaped)
	}()
	return &Process{Orders: orders, Reports: reports, Exited: exited, Calls: calls, Busy: family.busy, End: func() {
		_ = cmd.Process.Kill() // it may have died already
		<-reaped
		family.end()
		_ = calls.Close()
	}}, nil
}
