package folder

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"carrel/backend/internal/archive"
	"carrel/backend/secrets"
)

func wantNothingLeftOver(t *testing.T, dir string) {
	t.Helper()
	if left := glob(dir, "restore*"); left != nil {
		t.Errorf("left over: %v", left)
	}
}

func TestRestoreThatIsKilledAtAnyStepLeavesTheOldOrTheNewDataWhole(t *testing.T) {
	backup := backupOf(t, t.TempDir(), secrets.None{}, "new")
	for _, keyring := range []secrets.Keyring{secrets.None{}, memoryKeyring{}} {
		for done, all := 0, 1; done <= all; done++ {
			vault := secrets.Vault{Dir: t.TempDir(), Keyring: keyring}
			backupOf(t, vault.Dir, keyring, "old")
			plain, err := archive.Decrypt(bytes.NewReader(backup), passphrase, "carrel")
			must(t, err)
			old, err := stage(vault, plain)
			must(t, err)
			steps := swapSteps(vault)
			if all = len(steps); done == 0 { // killed before the rename that decides
				must(t, os.Rename(filepath.Join(vault.Dir, readyFolder), filepath.Join(vault.Dir, stagingPrefix+"1")))
				wantWorking(t, vault.Dir, keyring, "old")
			} else {
				must(t, run(steps[:done-1]))
				wantWorking(t, vault.Dir, keyring, "new")
				wantWorking(t, old, keyring, "old")
			}
			wantNothingLeftOver(t, vault.Dir)
		}
	}
}

func TestKilledRestoreOfAFoldersOwnBackupSparesItsPasswords(t *testing.T) {
	vault := secrets.Vault{Dir: t.TempDir(), Keyring: memoryKeyring{}}
	backup := backupOf(t, vault.Dir, vault.Keyring, "1")
	f, err := Open(vault.Dir, vault.Keyring)
	must(t, err)
	must(t, f.SaveSettings(map[string]string{"sip2.password": "changed"}))
	plain, err := archive.Decrypt(bytes.NewReader(backup), passphrase, "carrel")
	must(t, err)
	_, err = stage(vault, plain)
	must(t, err)
	if password, err := f.secret("sip2.password"); password != "changed" {
		t.Errorf("the old data's password is %q (%v)", password, err)
	}
	must(t, f.Close())
	wantWorking(t, vault.Dir, vault.Keyring, "1")
}

func TestSettingOfAnotherVersionShutsNobodyOut(t *testing.T) {
	dir := t.TempDir()
	backupOf(t, dir, secrets.None{}, "1")
	f, err := Open(dir, secrets.None{})
	must(t, err)
	defer f.Close()
	must(t, f.DB.SaveSettings(map[string]string{"later.key": "on", "mode": "newer", "library.name": "Kept"}, nil))
	s, err := f.Settings()
	skipped := strings.Join(f.SkippedSettings(), "; ")
	if err != nil || s.LibraryName != "Kept" || s.Mode != "kiosk" || !strings.Contains(skipped, "later.key") || !strings.Contains(skipped, "mode has") {
		t.Errorf("name %q, mode %q, skipped %q, %v", s.LibraryName, s.Mode, skipped, err)
	}
}
