package windows

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"
)

const (
	appKey      = `Software\Microsoft\Windows\CurrentVersion\Uninstall\Carrel`
	runKey      = `Software\Microsoft\Windows\CurrentVersion\Run`
	webView2Key = `Software\WOW6432Node\Microsoft\EdgeUpdate\Clients\{F3017226-FE2A-4295-8BDF-00C3A9A7E4C5}`
)

// machine is a Windows with neither Carrel nor WebView2.
type machine struct {
	t              *testing.T
	setup, version string
	dir, data      string
	shortcuts      []string
}

func newMachine(t *testing.T) *machine {
	m := &machine{t: t, setup: os.Getenv("CARREL_SETUP"), version: os.Getenv("CARREL_VERSION")}
	if m.setup == "" {
		t.Skip("build/test-windows.sh runs this, with an installer in CARREL_SETUP")
	}
	// Wine starts its desktop on first use. Started by a child, it would hold that child's output open.
	windows.GetDesktopWindow()
	menu, err := windows.KnownFolderPath(windows.FOLDERID_CommonPrograms, windows.KF_FLAG_CREATE)
	must(t, err)
	m.dir = `C:\Library Programs\Carrel`
	m.shortcuts = []string{filepath.Join(menu, "Carrel.lnk"), filepath.Join(menu, "Carrel commands.lnk")}
	m.data = filepath.Join(os.Getenv("LOCALAPPDATA"), "Carrel")
	t.Setenv("CARREL_DATA_DIR", "")
	m.wipe() // an interrupted run leaves things behind
	t.Cleanup(m.wipe)
	return m
}

func (m *machine) wipe() {
	for _, path := range append([]string{m.dir, m.data}, m.shortcuts...) {
		must(m.t, os.RemoveAll(path))
	}
	_ = registry.DeleteKey(registry.LOCAL_MACHINE, appKey)
	_ = registry.DeleteKey(registry.LOCAL_MACHINE, webView2Key)
	if key, err := registry.OpenKey(registry.LOCAL_MACHINE, runKey, registry.SET_VALUE); err == nil {
		_ = key.DeleteValue("Carrel")
		_ = key.Close()
	}
}

// claimWebView2 satisfies the installer, but not the kiosk, which looks for the runtime's files.
func (m *machine) claimWebView2() {
	key, _, err := registry.CreateKey(registry.LOCAL_MACHINE, webView2Key, registry.SET_VALUE)
	must(m.t, err)
	defer key.Close()
	must(m.t, key.SetStringValue("pv", "120.0.0.1"))
}

func (m *machine) file(name string) string { return filepath.Join(m.dir, name) }

// command passes args as they are, since NSIS takes no quotes around a folder.
func (m *machine) command(program, args string) *exec.Cmd {
	cmd := exec.CommandContext(m.t.Context(), program)
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `"` + program + `" ` + args}
	cmd.WaitDelay = 10 * time.Second
	return cmd
}

// run returns the output of a program that must exit with the code want.
func (m *machine) run(want int, program, args, input string) string {
	m.t.Helper()
	cmd := m.command(program, args)
	cmd.Stdin = strings.NewReader(input)
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != want {
		m.t.Fatalf("%s %s: %v, want exit status %d\n%s", program, args, err, want, output)
	}
	return string(output)
}

// hold keeps carrel running, waiting for a PIN, until stop is called.
func (m *machine) hold(carrel string) (stop func()) {
	cmd := m.command(carrel, "patrons add 2002 --name Waiting")
	pin, err := cmd.StdinPipe()
	must(m.t, err)
	must(m.t, cmd.Start())
	return func() {
		_ = pin.Close()
		_ = cmd.Wait() // it refuses the empty PIN
	}
}

// value returns "" for a value that is not there.
func value(path, name string) string {
	key, err := registry.OpenKey(registry.LOCAL_MACHINE, path, registry.QUERY_VALUE)
	if err != nil {
		return ""
	}
	defer key.Close()
	text, _, _ := key.GetStringValue(name)
	return text
}

func (m *machine) wantValue(path, name, want string) {
	m.t.Helper()
	if got := value(path, name); got != want {
		m.t.Errorf(`%s\%s = %q, want %q`, path, name, got, want)
	}
}

func (m *machine) wantGone(paths ...string) {
	m.t.Helper()
	for _, path := range paths {
		if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
			m.t.Errorf("%s is there (%v), want it gone", path, err)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
