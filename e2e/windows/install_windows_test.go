// Package windows drives the installer. It changes the machine and deletes
// the account's data folder, so build/test-windows.sh runs it under Wine.
package windows

import (
	"debug/pe"
	"os"
	"os/user"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// The installer's exit codes.
const (
	noWebView2 = 10
	inUse      = 11
	noAccount  = 12
)

func TestInstallUseAndUninstall(t *testing.T) {
	m := newMachine(t)
	exe, com, uninstaller := m.file("carrel.exe"), m.file("carrel.com"), m.file("uninstall.exe")
	me, err := user.Current()
	must(t, err)

	t.Log("A refusal changes nothing.")
	m.run(noWebView2, m.setup, "/S /D="+m.dir, "")
	m.claimWebView2()
	m.run(noAccount, m.setup, "/S /LOGON=nobody-here /D="+m.dir, "")
	m.wantGone(m.dir)
	m.wantValue(runKey, "Carrel", "")

	t.Log("Install.")
	m.run(0, m.setup, "/S /D="+m.dir, "")
	m.wantValue(runKey, "Carrel", `"`+exe+`"`)
	m.wantValue(appKey, "DisplayVersion", m.version)
	m.wantValue(appKey, "UninstallString", `"`+uninstaller+`"`)
	for _, shortcut := range m.shortcuts {
		_, err = os.Stat(shortcut)
		must(t, err)
	}
	wantSubsystem(t, exe, pe.IMAGE_SUBSYSTEM_WINDOWS_GUI)
	wantSubsystem(t, com, pe.IMAGE_SUBSYSTEM_WINDOWS_CUI)

	t.Log("Use the commands.")
	wantText(t, m.run(0, com, "version", ""), "carrel "+m.version)
	wantText(t, m.run(0, com, "setup", "staff-password\r\n"), m.data)
	m.run(0, com, `patrons add 2001 --name "Zoë Reader"`, "8642\r\n")
	m.run(0, com, `settings set library.name "Mill Lane"`, "")
	wantText(t, m.run(2, com, "no-such-command", ""), "--help")

	t.Log("The kiosk says that it lacks WebView2, but only to the account that it starts for.")
	wantText(t, m.run(1, exe, "--only-for "+me.Uid, ""), "WebView2")
	m.run(0, exe, "--only-for S-1-5-21-1-2-3-1001", "")

	t.Log("A running program is neither replaced nor removed.")
	stop := m.hold(com)
	m.run(inUse, m.setup, "/S /LOGON=none", "")
	m.run(inUse, uninstaller, "/S _?="+m.dir, "")
	stop()
	m.wantValue(runKey, "Carrel", `"`+exe+`"`)

	t.Log("An upgrade finds the folder, and keeps the choice of account unless given another.")
	m.run(0, m.setup, "/S /LOGON=none", "")
	m.wantValue(runKey, "Carrel", "")
	for _, args := range []string{`/S /LOGON="` + me.Username + `"`, "/S"} {
		m.run(0, m.setup, args, "")
		m.wantValue(runKey, "Carrel", `"`+exe+`" --only-for `+me.Uid)
	}

	t.Log("Uninstall.")
	m.run(0, uninstaller, "/S", "")
	// It hands over to a copy of itself, whose last act is to remove this entry.
	for deadline := time.Now().Add(time.Minute); value(appKey, "DisplayName") != "" && time.Now().Before(deadline); {
		time.Sleep(50 * time.Millisecond)
	}
	m.wantValue(appKey, "DisplayName", "")
	m.wantValue(runKey, "Carrel", "")
	m.wantGone(exe, com)
	m.wantGone(m.shortcuts...)

	t.Log("A new installation finds the data.")
	m.run(0, m.setup, "/S /LOGON=none /D="+filepath.Join(m.dir, "again"), "")
	com = m.file(`again\carrel.com`)
	wantText(t, m.run(0, com, "settings get library.name", ""), "Mill Lane")
	wantText(t, m.run(0, com, "patrons list", ""), "Zoë Reader")
}

func wantText(t *testing.T, output, want string) {
	t.Helper()
	if !strings.Contains(output, want) {
		t.Errorf("output = %q, want it to contain %q", output, want)
	}
}

func wantSubsystem(t *testing.T, program string, want uint16) {
	t.Helper()
	file, err := pe.Open(program)
	must(t, err)
	defer file.Close()
	if got := file.OptionalHeader.(*pe.OptionalHeader64).Subsystem; got != want {
		t.Errorf("subsystem of %s = %d, want %d", program, got, want)
	}
}
