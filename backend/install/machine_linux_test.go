package install

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const (
	defaultManager = "/etc/X11/default-display-manager"
	managerUnit    = "/etc/systemd/system/display-manager.service"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newMachine has every package already, and the given entries.
func newMachine(t *testing.T, entries ...entry) (Machine, *strings.Builder) {
	t.Helper()
	steps := new(strings.Builder)
	m := Machine{Root: t.TempDir(), Steps: steps}
	entries = append(entries, newEntry("/var/lib/a", 0o755, ""))
	for _, need := range needs {
		entries = append(entries, newEntry(need[0], 0o755, ""))
	}
	for _, e := range entries {
		must(t, m.write(e))
	}
	return m, steps
}

func snapshot(t *testing.T, m Machine) map[string]entry {
	t.Helper()
	all := make(map[string]entry)
	must(t, fs.WalkDir(os.DirFS(m.Root), ".", func(path string, _ fs.DirEntry, err error) error {
		e, readErr := m.read("/" + path)
		all[e.Path] = e
		return errors.Join(err, readErr)
	}))
	return all
}

func wantSnapshot(t *testing.T, m Machine, want map[string]entry) {
	t.Helper()
	if diff := cmp.Diff(want, snapshot(t, m)); diff != "" {
		t.Errorf("the machine differs (-want +got):\n%s", diff)
	}
}

func TestDisablePutsBackWhatWasThere(t *testing.T) {
	for name, entries := range map[string][]entry{
		"plain": nil,
		"desktop": {
			newEntry(defaultManager, 0o640, "/usr/sbin/gdm3\n"),
			newEntry(managerUnit, fs.ModeSymlink, "/lib/systemd/system/gdm3.service"),
			newEntry(mainConfig, 0o600, "[Seat:*]\nautologin-user=librarian\n"),
		},
	} {
		t.Run(name, func(t *testing.T) {
			m, steps := newMachine(t, entries...)
			before := snapshot(t, m)
			must(t, m.Enable())
			kiosk := snapshot(t, m)
			if got := string(kiosk[managerUnit].Content); !m.Enabled() || filepath.Base(got) != "lightdm.service" {
				t.Errorf("enabled = %v, with the display manager %q", m.Enabled(), got)
			}
			if config := kiosk[mainConfig].Content; strings.Contains(string(config), "\nautologin-user") {
				t.Errorf("another account is still logged in:\n%s", config)
			}
			steps.Reset()
			if must(t, m.Enable()); steps.Len() > 0 {
				t.Errorf("the second run took steps:\n%s", steps)
			}
			for range 2 {
				must(t, m.Disable())
				wantSnapshot(t, m, before)
			}
		})
	}
}

func TestDryRunTellsTheStepsAndTakesNone(t *testing.T) {
	m, steps := newMachine(t)
	dry := m
	dry.DryRun = true
	for _, change := range []func(Machine) error{Machine.Enable, Machine.Disable} {
		before := snapshot(t, m)
		steps.Reset()
		must(t, change(dry))
		wantSnapshot(t, m, before)
		told := steps.String()
		steps.Reset()
		if must(t, change(m)); told == "" || told != steps.String() {
			t.Errorf("the dry run told:\n%sbut the steps were:\n%s", told, steps)
		}
	}
}

func TestDisableUndoesWhatLightDMsPackageDid(t *testing.T) {
	m, _ := newMachine(t)
	must(t, m.write(entry{Path: "/usr/sbin/lightdm"}))
	before, offline := snapshot(t, m), errors.New("offline")
	m.Install = func(...string) error {
		must(t, m.write(newEntry(defaultManager, 0o644, "/usr/sbin/lightdm\n")))
		return offline
	}
	if err := m.Enable(); !errors.Is(err, offline) {
		t.Fatalf("Enable() = %v, want the installer's error", err)
	}
	must(t, m.Disable())
	wantSnapshot(t, m, before)
}

func TestDisableKeepsOthersFilesInItsFolders(t *testing.T) {
	m, _ := newMachine(t)
	must(t, m.Enable())
	theirs := newEntry("/etc/X11/xorg.conf.d/10-touch.conf", 0o644, "")
	must(t, m.write(theirs))
	if must(t, m.Disable()); !m.has(theirs.Path) || m.Enabled() {
		t.Errorf("kept = %v, enabled = %v", m.has(theirs.Path), m.Enabled())
	}
}

func TestOutputIsBoundedButReadToItsEnd(t *testing.T) {
	var kept strings.Builder
	said := strings.NewReader(strings.Repeat("x", 2*mostOutput))
	if copyBounded(&kept, said); kept.Len() != mostOutput || said.Len() > 0 {
		t.Errorf("kept %d bytes, and left %d unread", kept.Len(), said.Len())
	}
}
