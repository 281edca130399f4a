//go:build e2e

package e2e

import (
	"os"
	"strings"
	"testing"
)

func TestCommandsActOnTheRunningSession(t *testing.T) {
	term := newTerminal(t)
	if out, err := term.Try("", "status"); err == nil {
		t.Fatalf("with no kiosk, status succeeded: %s", out)
	}
	term.Start("run")
	term.signIn()
	term.wantState("active")
	term.wantTTL(30 * 60)

	term.Run("", "lock")
	term.wantLocked()

	term.signIn()
	term.set("idle_timeout", "10m")
	term.wantTTL(10 * 60)
	term.set("idle_timeout", "5s")
	term.WaitText(timedOut)
	term.wantLocked()
}

func TestSecondKioskOnAFolderIsRefused(t *testing.T) {
	term := newTerminal(t)
	term.Start("run")
	term.signIn()

	if _, err := term.Try("", "run"); err == nil || !strings.Contains(err.Error(), "already") {
		t.Fatalf("the second kiosk ended with %v, want to hear that one already runs", err)
	}
	term.wantState("active")
	term.WaitText(patron)
}

func TestRestartEndsAtLogin(t *testing.T) {
	term := newTerminal(t)
	kiosk := term.Start("run")
	term.signIn()

	kiosk.Kill()
	kiosk = term.Start("run")
	term.wantLocked()
	term.signIn()

	if code := kiosk.Stop(); code != 0 {
		t.Errorf("exit code after SIGTERM = %d, want 0", code)
	}
	term.Start("run")
	term.wantLocked()
}

func TestDemoShowsItsCredentialsAndLeavesNothing(t *testing.T) {
	term := bareTerminal(t)
	keyring := term.StartKeyring()
	demo := term.Start("demo")
	demoCard, demoPIN, folder := demo.Line("Library card:"), demo.Line("PIN:"), demo.Line("Data folder:")

	term.WaitText(demoCard)
	term.WaitText(demoPIN)
	term.SignIn(demoCard, demoPIN)
	term.WaitText("Demo Patron")

	demo.Stop()
	for _, dir := range []string{folder, term.DataDir} {
		if _, err := os.Stat(dir); !os.IsNotExist(err) {
			t.Errorf("%s is there after the demo (%v)", dir, err)
		}
	}
	if keys := keyring.Secrets(keyringService); len(keys) != 0 {
		t.Errorf("the demo left %d keys in the keyring", len(keys))
	}
}
