package folder

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"carrel/backend/internal/archive"
	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/store"
)

// Restore makes dir what it was in a backup. Nothing changes unless the whole
// backup is good. Any data that dir held moves to a folder inside it, whose path is returned.
// If it is killed, the next use of dir finds the old data or the new, whole.
func Restore(dir string, keyring secrets.Keyring, backup io.Reader, passphrase string) (old string, err error) {
	plain, err := archive.Decrypt(backup, passphrase, "carrel")
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		defer removeIfUnused(dir)
	}
	release, err := Claim(dir)
	if err != nil {
		return "", err
	}
	defer release()
	vault := secrets.Vault{Dir: dir, Keyring: keyring}
	err = duringRestore(vault, func() (err error) {
		if old, err = stage(vault, plain); err != nil {
			return err
		}
		return run(swapSteps(vault))
	})
	return old, err
}

// stage prepares all that a restore needs. Its last step, a rename, decides that the restore will happen.
func stage(vault secrets.Vault, plain io.Reader) (old string, err error) {
	staging, err := os.MkdirTemp(vault.Dir, stagingPrefix)
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(staging)

	entries, err := archive.Unpack(plain, databaseIn(staging))
	if errors.Is(err, archive.ErrOtherKind) {
		return "", errors.New("this is a hub's backup: give it to `carrel-hub restore`")
	} else if err != nil {
		return "", err
	}
	if err := adopt(secrets.Vault{Dir: staging, Keyring: vault.Keyring}, entries); err != nil {
		return "", err
	}
	if _, err := os.Stat(databaseIn(vault.Dir)); err == nil {
		copied, err := os.MkdirTemp(staging, time.Now().Format("before-2006-01-02-"))
		if err == nil {
			err = copyFiles(vault.Dir, copied, "carrel.db", "carrel.db-wal", "*.key")
		}
		if err != nil {
			return "", fmt.Errorf("keep a copy of the old data: %w", err)
		}
		old = filepath.Join(vault.Dir, filepath.Base(copied))
	}
	syncDir(staging)
	return old, os.Rename(staging, filepath.Join(vault.Dir, readyFolder))
}

// removeIfUnused takes away a folder that a failed restore made.
func removeIfUnused(dir string) {
	if _, err := os.Stat(databaseIn(dir)); errors.Is(err, fs.ErrNotExist) {
		_ = os.Remove(filepath.Join(dir, lockFile))
		_ = os.Remove(dir)
	}
}

// adopt makes a working data folder of an unpacked backup, with its secrets in this machine's keyring.
func adopt(vault secrets.Vault, entries map[string]string) (err error) {
	db, err := store.Open(databaseIn(vault.Dir))
	if err != nil {
		return fmt.Errorf("the backup cannot be used: %w", err)
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	terminal, err := db.Terminal()
	if err != nil {
		return fmt.Errorf("the backup cannot be used: %w", err)
	}
	ref, err := vault.Adopt(entries[keyEntry], secrets.Ref(terminal.KeyRef))
	if err != nil {
		return err
	}
	for _, k := range settings.Keys() {
		if password, ok := entries[k.Name]; ok && k.Secret() {
			if err := stageSecret(vault, ref, k.Name, password); err != nil {
				return fmt.Errorf("keep %s: %w", k.Name, err)
			}
		}
	}
	return db.SetKeyRef(string(ref))
}
