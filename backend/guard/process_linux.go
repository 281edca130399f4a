package guard

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strconv"

	"golang.org/x/sys/unix"
)

// startContained makes the guard the heir of whatever the window leaves behind,
// such as a renderer that is too stuck to notice that the window has gone.
func startContained(cmd *exec.Cmd) (endDescendants func(), err error) {
	if err := unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0); err != nil {
		return nil, fmt.Errorf("adopt the window's orphans: %w", err)
	}
	return endChildren, cmd.Start()
}

// endChildren repeats, because each death may hand the guard more orphans.
// A child's id cannot pass to a stranger before it has been waited for.
func endChildren() {
	for killed := true; killed; {
		killed = false
		for _, pid := range children() {
			if unix.Kill(pid, unix.SIGKILL) == nil { // not so for a command run through sudo
				_, _ = unix.Wait4(pid, nil, 0, nil)
				killed = true
			}
		}
	}
}

func children() []int {
	self := fmt.Appendf(nil, "\nPPid:\t%d\n", os.Getpid())
	entries, _ := os.ReadDir("/proc")
	var found []int
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil {
			if status, _ := os.ReadFile("/proc/" + entry.Name() + "/status"); bytes.Contains(status, self) {
				found = append(found, pid)
			}
		}
	}
	return found
}
