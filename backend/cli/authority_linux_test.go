package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"carrel/backend/folder"
	"carrel/backend/internal/command"
	"carrel/backend/secrets"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refuse(t *testing.T, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want %q", err, cause)
	}
}

func TestOnlyAnAdministratorResetsThePasswordOrChangesTheMachine(t *testing.T) {
	e := &env{Env: &command.Env{Dir: t.TempDir()}}
	refuse(t, resetPasswordCmd{}.Run(e), "only an administrator")
	_, err := e.machine(true)
	refuse(t, err, "only root")
}

func TestSecondKioskOnAFolderDoesNotStart(t *testing.T) {
	e := &env{Env: &command.Env{Dir: t.TempDir()}}
	second := &env{Env: e.Env, Program: Program{Guard: func(Launch) error { return nil }}}
	e.Guard = func(Launch) error { return runCmd{}.Run(second) }
	refuse(t, runCmd{}.Run(e), "already running")
	succeed(t, runCmd{}.Run(second))
}

func TestDemoLeavesNoData(t *testing.T) {
	var dir string
	e := &env{Env: &command.Env{Out: io.Discard}, Program: Program{Guard: func(l Launch) error { dir = l.Dir; return nil }}}
	succeed(t, demoCmd{IdleTimeout: "20s"}.Run(e))
	if _, err := os.Stat(dir); dir == "" || err == nil {
		t.Errorf("%q is still there", dir)
	}
}

func TestNewFilesArePrivate(t *testing.T) {
	path := filepath.Join(t.TempDir(), "passes.pdf")
	succeed(t, new(command.Env).CreateFile(path, func(io.Writer) error { return nil }))
	info, err := os.Stat(path)
	if succeed(t, err); info.Mode().Perm() != 0o600 {
		t.Errorf("mode = %#o, want 0600", info.Mode().Perm())
	}
}

func TestNewSecretMustBeTypedTheSameTwice(t *testing.T) {
	keyboard, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	succeed(t, err)
	defer keyboard.Close()
	number, err := unix.IoctlGetUint32(int(keyboard.Fd()), unix.TIOCGPTN)
	succeed(t, errors.Join(err, unix.IoctlSetPointerInt(int(keyboard.Fd()), unix.TIOCSPTLCK, 0)))
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	succeed(t, err)
	defer terminal.Close()

	_, err = keyboard.WriteString("0042\n0043\n0042\n0042\n")
	succeed(t, err)
	e := &command.Env{In: terminal, Notes: io.Discard}
	_, err = e.NewSecret("PIN")
	refuse(t, err, "did not match")
	if pin, err := e.NewSecret("PIN"); pin != "0042" || err != nil {
		t.Errorf("got %q, %v", pin, err)
	}
}

func TestRootUsesAFolderAsItsOwnerAndNamedFilesAsItself(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can act as another account")
	}
	const nobody = 65534
	dir, err := os.MkdirTemp("", "carrel") // not in t.TempDir, which other accounts cannot enter
	succeed(t, err)
	defer os.RemoveAll(dir)
	f, err := folder.Create(dir, secrets.None{})
	succeed(t, err)
	succeed(t, errors.Join(f.SetUp(folder.Setup{StaffPassword: "staff password"}), f.Close()))
	succeed(t, errors.Join(os.Chown(dir, nobody, nobody), os.Chown(filepath.Join(dir, "carrel.db"), nobody, nobody)))

	// The backup's file is made in a folder of root's. The key, which is read next, is still root's too.
	backup := exec.Command("carrel", "--data-dir", dir, "backup", filepath.Join(t.TempDir(), "backup.age"))
	backup.Stdin = strings.NewReader("a passphrase\n")
	if output, err := backup.CombinedOutput(); !strings.Contains(string(output), "carrel.key: permission denied") {
		t.Errorf("%v: %s", err, output)
	}
}
