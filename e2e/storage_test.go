//go:build e2e

package e2e

import (
	"bytes"
	"database/sql"
	"os"
	"slices"
	"testing"

	_ "github.com/mattn/go-sqlite3"
)

const keyringService = "carrel"

// database opens the kiosk's database behind its back. The caller closes it.
func (term *terminal) database() *sql.DB {
	term.t.Helper()
	db, err := sql.Open("sqlite3", "file:"+term.path("carrel.db")+"?mode=rw")
	if err != nil {
		term.t.Fatal(err)
	}
	return db
}

func (term *terminal) wantIntact() {
	term.t.Helper()
	db := term.database()
	defer db.Close()
	var verdict string
	if err := db.QueryRow("PRAGMA integrity_check").Scan(&verdict); err != nil || verdict != "ok" {
		term.t.Errorf("the integrity check says %q (%v)", verdict, err)
	}
}

func (term *terminal) wantNoKeyFile() {
	term.t.Helper()
	if _, err := os.Stat(term.path("carrel.key")); !os.IsNotExist(err) {
		term.t.Fatalf("there is a key file beside the keyring (%v)", err)
	}
}

// wantFault waits for the fault to be shown, and checks that the right PIN opens nothing.
func (term *terminal) wantFault(message string) {
	term.t.Helper()
	term.WaitText(message)
	term.Type(card + "\n" + pin + "\n")
	if tree := term.WaitText(message); tree.Contains("Library card") || tree.Contains(patron) {
		term.t.Fatalf("the fault view lets patrons sign in:\n%s", tree)
	}
	term.wantState("locked")
}

func TestEachFolderHasItsOwnKeyInTheKeyring(t *testing.T) {
	term := newTerminal(t)
	term.wantNoKeyFile()
	term.DataDir += "-second"
	term.setUp()
	term.wantNoKeyFile()

	keys := term.keyring.Secrets(keyringService)
	if len(keys) != 2 || keys[0] == keys[1] {
		t.Fatalf("the keyring holds %q, want two different keys", keys)
	}
	for _, secret := range append(keys, pin, staffPassword) {
		if bytes.Contains(term.read("carrel.db"), []byte(secret)) {
			t.Errorf("the database holds %q", secret)
		}
	}
}

func TestLockedKeyringNeitherHangsNorUnlocks(t *testing.T) {
	term := newTerminal(t)
	keys := term.keyring.Secrets(keyringService)
	term.keyring.Lock()

	if _, err := term.Try(pin+"\n", "patrons", "add", "2", "--name", "Second Reader"); err == nil {
		t.Error("a patron was added without the key")
	}
	kiosk := term.Start("run")
	term.wantFault(keyUnreadable)
	kiosk.Stop()
	term.wantNoKeyFile()

	term.keyring.Stop()
	if after := term.StartKeyring().Secrets(keyringService); !slices.Equal(after, keys) {
		t.Fatalf("the keyring holds %q, want %q as before", after, keys)
	}
	term.Start("run")
	term.signIn()
}

func TestWithoutAKeyringTheKeyIsInAPrivateFile(t *testing.T) {
	term := bareTerminal(t)
	term.setUp()

	info, err := os.Stat(term.path("carrel.key"))
	if err != nil {
		t.Fatal(err)
	}
	if mode := info.Mode().Perm(); mode != 0o600 {
		t.Errorf("the key file has mode %o, want 600", mode)
	}
	term.Start("run")
	term.openSettings()
	term.WaitText(keyInFile)
}

func TestDamagedDatabaseIsReportedAndUntouched(t *testing.T) {
	term := newTerminal(t)
	broken := term.read("carrel.db")
	copy(broken, "a disk fault wrote over the header")
	if err := os.WriteFile(term.path("carrel.db"), broken, 0o600); err != nil {
		t.Fatal(err)
	}

	kiosk := term.Start("run")
	term.wantFault(damaged)
	kiosk.Stop()
	if !bytes.Equal(term.read("carrel.db"), broken) {
		t.Error("the damaged database was changed")
	}
}
