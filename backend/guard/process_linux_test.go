package guard

import (
	"bufio"
	"os/exec"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func TestFamilyIsToldFromTheGuardsOtherChildren(t *testing.T) {
	stranger := exec.CommandContext(t.Context(), "sleep", "60")
	if err := stranger.Start(); err != nil {
		t.Fatal(err)
	}
	window := exec.CommandContext(t.Context(), "sh", "-c", "(echo started; while [ $((i += 1)) -lt 20000000 ]; do :; done; echo lived) & wait")
	out, err := window.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	family, err := startFamily(window)
	if err != nil {
		t.Fatal(err)
	}
	defer family.end()
	lines := bufio.NewScanner(out)
	if lines.Scan(); !family.busy() {
		t.Error("a running renderer is not busy")
	}
	_ = window.Process.Signal(syscall.SIGSTOP)
	_ = unix.Waitid(unix.P_PID, window.Process.Pid, new(unix.Siginfo), unix.WSTOPPED, nil)
	if family.busy() {
		t.Error("a stopped window is busy")
	}

	_ = window.Process.Kill()
	if family.end(); lines.Scan() {
		t.Error("the renderer outlived its window")
	}
	_ = window.Wait()
	_ = stranger.Process.Signal(syscall.SIGTERM)
	if _ = stranger.Wait(); stranger.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGTERM {
		t.Errorf("the patron's program was ended by %v", stranger.ProcessState)
	}
}
