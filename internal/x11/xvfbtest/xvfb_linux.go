// Package xvfbtest gives a test an X server of its own.
package xvfbtest

import (
	"fmt"
	"os/exec"
	"syscall"
	"testing"
)

// Start points DISPLAY and XDG_RUNTIME_DIR at a new server, which lasts until the test ends or stop is called.
func Start(t *testing.T) (stop func()) {
	t.Helper()
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1280x900x24")
	output, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatalf("start Xvfb: %v: run build/install-packages.sh", err)
	}
	stop = func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	}
	t.Cleanup(stop)
	var number int
	if _, err := fmt.Fscanln(output, &number); err != nil {
		t.Fatalf("Xvfb picked no display: %v", err)
	}
	t.Setenv("DISPLAY", fmt.Sprint(":", number))
	t.Setenv("XDG_RUNTIME_DIR", t.TempDir())
	t.Setenv("XDG_SESSION_TYPE", "x11")
	t.Setenv("WAYLAND_DISPLAY", "")
	return stop
}

// Shell runs a script, and returns all that it prints.
func Shell(t *testing.T, script string) string {
	t.Helper()
	output, err := exec.Command("sh", "-ec", script).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v: %s", script, err, output)
	}
	return string(output)
}
