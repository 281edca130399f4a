//go:build e2e

package e2e

import (
	"net"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"carrel/e2e/rig"
)

// pageTab is AT-SPI's role for a tab.
const pageTab rig.Role = 37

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
	term.Click(pageTab, "SIP2")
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
