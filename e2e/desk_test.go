//go:build e2e

package e2e

import (
	"bytes"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"carrel/e2e/rig"
)

func TestPassMadeAtTheDeskSignsInOnce(t *testing.T) {
	term := newTerminal(t)
	term.Start("run")
	term.openSettings()
	term.Click(rig.Button, "Guest passes")
	term.Fill(rig.Field, "Number of passes", "1\n")
	shown := term.WaitText("1 pass ready").String()
	slip := regexp.MustCompile(`(?s)"(00\d{8})".*?"(\d{4})"`).FindStringSubmatch(shown)
	if slip == nil {
		t.Fatalf("no slip shows a card and a PIN:\n%s", shown)
	}
	term.Screenshot("passes")
	term.Click(rig.Button, "Sign out")

	term.SignIn(slip[1], slip[2])
	term.Click(rig.Button, "Sign out")
	term.SignIn(slip[1], slip[2])
	term.WaitText("has been used")
	term.wantState("locked")
}

func TestConnectionTestNamesAClosedPort(t *testing.T) {
	term := newTerminal(t)
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	if err := listener.Close(); err != nil {
		t.Fatal(err)
	}

	term.Start("run")
	term.openSettings()
	term.Click(rig.PageTab, "SIP2")
	term.Fill(rig.Field, "Server", listener.Addr().String())
	term.Click(rig.Button, "Test connection")
	if tree := term.WaitText("The SIP2 connection failed"); !tree.Contains("refused") {
		t.Errorf("the fault is not named:\n%s", tree)
	}
	term.Screenshot("connection")
}

func TestReportShowsASessionWithoutItsPatron(t *testing.T) {
	term := newTerminal(t)
	term.Start("run")
	term.signIn()
	term.Click(rig.Button, "Sign out")
	term.openSettings()
	term.Click(rig.Button, "Reports")
	if tree := term.WaitText("with 1 session"); tree.Contains(patron) || tree.Contains(card) {
		t.Errorf("the report names the patron:\n%s", tree)
	}
	term.Screenshot("reports")
}

func TestFileImportedAtTheDeskLetsItsPatronIn(t *testing.T) {
	term := newTerminal(t)
	file := filepath.Join(t.TempDir(), "patrons.csv")
	rows := "Barcode;Name;PIN\n21234000111111;Noor Haddad;55017342\n"
	if err := os.WriteFile(file, []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}

	term.Start("run")
	term.openSettings()
	term.Click(rig.Button, "Import")
	term.Fill(rig.Field, "File", file+"\n")
	term.WaitText("Noor Haddad")
	term.Screenshot("import")
	term.Click(rig.Button, "Import 1 patron")
	term.WaitText("Import finished")
	term.Click(rig.Button, "Sign out")

	term.SignIn("21234000111111", "55017342")
	term.WaitText("Noor Haddad")
}

func TestSheetAndReportAreSavedWhereStaffChoose(t *testing.T) {
	term := newTerminal(t)
	save := func(button, pattern, start string) {
		t.Helper()
		term.Click(rig.Button, button)
		term.Click(rig.RadioButton, term.Home())
		term.Screenshot(button)
		term.Click(rig.Button, "Save")
		term.WaitText("Saved as " + term.Home())
		files, _ := filepath.Glob(filepath.Join(term.Home(), pattern))
		if len(files) != 1 {
			t.Fatalf("the files named %s are %q", pattern, files)
		}
		if content, err := os.ReadFile(files[0]); !bytes.Contains(content, []byte(start)) {
			t.Errorf("%s lacks %q: %v", files[0], start, err)
		}
	}
	term.Start("run")
	term.signIn()
	term.Click(rig.Button, "Sign out")
	term.openSettings()

	term.Click(rig.Button, "Guest passes")
	term.Click(rig.Button, "Make passes")
	term.Click(rig.Button, "Print")
	term.WaitText("set a default printer")
	save("Save as PDF", "guest-passes.pdf", "%PDF")

	term.Click(rig.Button, "Reports")
	term.WaitText("with 1 session")
	save("Save as CSV", "sessions-*.csv", "walked_away")
}

func TestPINResetAndBlockAtTheDesk(t *testing.T) {
	const newPIN = "60482917"
	term := newTerminal(t)
	kiosk := term.Start("run")
	term.openSettings()
	term.Click(rig.Button, "Patrons")
	term.Click(rig.Button, "Reset PIN for "+patron)
	term.Fill(rig.PasswordField, "New PIN", newPIN+"\n")
	term.WaitText("has a new PIN")
	term.Click(rig.Button, "Block "+patron)
	term.Find(rig.Button, "Unblock "+patron)
	term.Screenshot("patrons")

	for pin, want := range map[string]string{pin: "wrong-pin", newPIN: "blocked"} {
		if got, _ := term.Try(pin+"\n", "patrons", "check", card); !strings.HasPrefix(got, want) {
			t.Errorf("the check says %q, want %s", got, want)
		}
	}
	term.Click(rig.Button, "Unblock "+patron)
	term.Find(rig.Button, "Block "+patron)
	term.Click(rig.Button, "Sign out")
	term.SignIn(card, newPIN)
	term.WaitText(patron)
	kiosk.Stop()
	term.wantNotLogged(kiosk, newPIN)
}
