package workspace

import (
	"net"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
)

func TestSweepFailsWhereItCannotTellThatAllIsGone(t *testing.T) {
	socket := filepath.Join(t.TempDir(), "s")
	cups, err := net.Listen("unix", socket)
	must(t, err)
	defer cups.Close()
	go func() {
		for conn, err := cups.Accept(); err == nil; conn, err = cups.Accept() {
			_ = conn.Close()
		}
	}()
	t.Setenv("CUPS_SERVER", socket)
	if err := (Machine{}).Sweep(); err == nil || !strings.Contains(err.Error(), "print jobs") {
		t.Errorf("with a CUPS that hangs up: %v", err)
	}
	must(t, Machine{Borrowed: true}.Sweep()) // whose jobs are not ours to remove

	t.Setenv("DISPLAY", "nonsense")
	if err := (Machine{Borrowed: true}).Sweep(); err == nil || !strings.Contains(err.Error(), "clipboard") {
		t.Errorf("with a display that cannot be reached: %v", err)
	}
}

func TestOpenerIsGivenOnlyFullPathsAndItsOwnKindOfAddress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // which fails at once if a launch is waited for
		browser := Opener{Program: Program{Command: []string{"true"}}, Types: []string{"x-scheme-handler/https"}}
		for _, uri := range []string{"--version", "file:--version", "smb://server/share", "%"} {
			if err := new(Inside).open(browser, []string{uri}, filepath.Clean); err == nil || !strings.Contains(err.Error(), "does not open") {
				t.Errorf("%s: %v", uri, err)
			}
		}
	})
}

func TestTileNeedsAShortNameAndASiteNeedsTheWeb(t *testing.T) {
	for name, command := range map[string]string{" ": "true", strings.Repeat("n", longestName+1): "true", "Share": "smb://server/share"} {
		if _, err := NewProgram(name, []string{command}); err == nil {
			t.Errorf("%q was taken for %s", name, command)
		}
	}
}

func TestMacroCommandsAreOfferedOnlyWithMacros(t *testing.T) {
	for _, macros := range []bool{false, true} {
		if disabled := strings.Contains(officePolicy(macros), "RunMacro"); disabled == macros {
			t.Errorf("with macros = %v, RunMacro is disabled = %v", macros, disabled)
		}
	}
}
