//go:build unix

package guard

import (
	"os"
	"os/exec"
	"os/signal"
	"syscall"

	"golang.org/x/sys/unix"
)

// takeStdout returns standard output for the caller's use alone. What libraries
// and child processes print there goes to standard error from now on.
func takeStdout() (*os.File, error) {
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // a dead reader must not end this process
	fd, err := unix.FcntlInt(os.Stdout.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(fd), "pipe"), unix.Dup2(syscall.Stderr, syscall.Stdout)
}

// bequeath gives cmd a file, and returns the number that it will have there.
func bequeath(cmd *exec.Cmd, file *os.File) uintptr {
	cmd.ExtraFiles = append(cmd.ExtraFiles, file)
	return uintptr(syscall.Stderr + len(cmd.ExtraFiles))
}

// inherit opens what was bequeathed, and keeps it from this process's children.
func inherit(fd uintptr) *os.File {
	syscall.CloseOnExec(int(fd))
	return os.NewFile(fd, "pipe")
}
