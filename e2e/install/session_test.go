//go:build e2e

package install

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"carrel/e2e/rig"
)

const (
	home      = "/var/lib/carrel"
	card, pin = "21234000567890", "73915824"
)

// kioskScreen is a bare screen, as LightDM gives the kiosk's account.
func kioskScreen(t *testing.T) *rig.Rig {
	t.Helper()
	if _, err := os.Stat("/given/carrel.deb"); err != nil {
		t.Skip("this needs the clean root of `make test-package`")
	}
	r := rig.New(t)
	r.StopWindowManager()
	r.DataDir = home + "/data"
	r.Setenv("HOME", home)
	return r
}

func startSession(r *rig.Rig) *rig.Process {
	session := r.Spawn("/usr/libexec/carrel/session")
	r.WaitLogin()
	return session
}

// program returns the folder in /proc of the tile's program, or "".
func program() string {
	files, _ := filepath.Glob("/proc/[0-9]*/cmdline")
	i := slices.IndexFunc(files, func(file string) bool {
		args, _ := os.ReadFile(file)
		return string(args) == "sleep\x004321\x00"
	})
	if i < 0 {
		return ""
	}
	return filepath.Dir(files[i])
}

func TestPatronTimesOut(t *testing.T) {
	r := kioskScreen(t)
	session := startSession(r)
	r.SignIn(card, pin)
	r.Click(rig.Button, "Notice")
	r.Wait("the program", func() bool { return program() != "" })
	if _, err := os.Stat(program() + "/root" + home); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("looking for the kiosk's home in the sandbox: %v, want no such folder", err)
	}
	r.WaitText("Your session has timed out.")
	r.WaitLogin()
	r.Wait("the program to end", func() bool { return program() == "" })

	if err := syscall.Kill(session.PID(), syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	session.Wait()
	if _, err := os.Stat(home + "/staff-exit"); err == nil {
		t.Error("SIGTERM passed for Exit in the staff area")
	}
}

func TestStaffExitAllowsTheGreeter(t *testing.T) {
	r := kioskScreen(t)
	session := startSession(r)
	r.Click(rig.Button, "Staff")
	r.Fill(rig.PasswordField, "Staff password", "Shelve-by-Dewey 9\n")
	r.Click(rig.Button, "Exit the kiosk")
	r.Click(rig.Button, "Exit")
	if code := session.Wait(); code != 0 {
		t.Errorf("exit code = %d, want 0:\n%s", code, session.Output())
	}
	if _, err := os.Stat(home + "/staff-exit"); err != nil {
		t.Error(err)
	}
}
