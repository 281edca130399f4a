//go:build e2e

package e2e

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"carrel/e2e/rig"
)

func TestFirstRunSetUpInTheWindow(t *testing.T) {
	term := bareTerminal(t)
	term.StartKeyring()
	kiosk := term.Start("run")

	term.Fill(rig.PasswordField, "Staff password", staffPassword)
	term.Fill(rig.PasswordField, "Repeat the password", staffPassword)
	term.Fill(rig.Field, "Idle timeout", "7 min")
	term.Fill(rig.Field, "Library card", card)
	term.Fill(rig.Field, "Name", patron)
	term.Fill(rig.PasswordField, "PIN", pin+"\n")
	term.Find(rig.Button, "Sign in")

	term.signIn()
	term.wantTTL(7 * 60)
	term.Click(rig.Button, "Sign out")
	term.openSettings()

	kiosk.Stop()
	term.wantNotLogged(kiosk, pin, staffPassword)
}

func TestTimeoutSavedInThePageAppliesAndSurvivesARestart(t *testing.T) {
	term := newTerminal(t)
	kiosk := term.Start("run")
	saved := func() string { return strings.TrimSpace(term.Run("", "settings", "get", "idle_timeout")) }

	term.openSettings()
	term.Fill(rig.Field, "Idle timeout", "3")
	term.Click(rig.Button, "Save")
	term.WaitText("has no unit")
	if got := saved(); got != "30m" {
		t.Fatalf("after a bad value, idle_timeout = %q, want the default of 30m", got)
	}

	term.Fill(rig.Field, "Idle timeout", "3 Minutes")
	term.Click(rig.Button, "Save")
	term.Wait("the timeout to be saved", func() bool { return saved() == "3m" })
	term.Click(rig.Button, "Sign out")
	term.signIn()
	term.wantTTL(3 * 60)

	kiosk.Kill()
	term.Start("run")
	term.signIn()
	term.wantTTL(3 * 60)
}

func TestServicePasswordTypedInThePageStaysOutOfTheFolder(t *testing.T) {
	const secret = "Z39-dot-50 service"
	term := newTerminal(t)
	kiosk := term.Start("run")
	term.openSettings()
	term.Click(rig.PageTab, "SIP2")
	term.Fill(rig.PasswordField, "Service password", secret)
	term.Click(rig.Button, "Save")
	if tree := term.WaitText("A password is saved."); tree.Contains(secret) {
		t.Errorf("the page shows the password:\n%s", tree)
	}
	term.Screenshot("saved")

	files, _ := filepath.Glob(term.path("*.db*"))
	for _, file := range files {
		if bytes.Contains(term.read(filepath.Base(file)), []byte(secret)) {
			t.Errorf("%s holds the password", file)
		}
	}
	if len(files) == 0 || strings.Contains(term.Run("", "settings", "export"), secret) {
		t.Error("there is no database, or the export holds the password")
	}
	kiosk.Stop()
	term.wantNotLogged(kiosk, secret)
}
