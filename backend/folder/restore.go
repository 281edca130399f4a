package folder

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"filippo.io/age"

	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/store"
)

const largestDatabase = 4 << 30

// Restore makes dir what it was in a backup. Nothing changes unless the whole
// backup is good. Any data that dir held moves to a folder inside it, whose path is returned.
// If it is killed, the next use of dir finds the old data or the new, whole.
func Restore(dir string, keyring secrets.Keyring, backup io.Reader, passphrase string) (old string, err error) {
	plain, err := decrypt(backup, passphrase)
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

	entries, err := unpack(plain, databaseIn(staging))
	if err != nil {
		return "", fmt.Errorf("the backup is damaged or cut off (%w): copy it again", err)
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

func decrypt(backup io.Reader, passphrase string) (io.Reader, error) {
	identity, err := age.NewScryptIdentity(passphrase)
	if err != nil {
		return nil, errors.New("the passphrase is empty: give the one that the backup was made with")
	}
	identity.SetMaxWorkFactor(20)
	plain, err := age.Decrypt(backup, identity)
	if _, wrong := errors.AsType[*age.NoIdentityMatchError](err); wrong {
		return nil, errors.New("the passphrase is wrong: give the one that the backup was made with")
	} else if err != nil {
		return nil, errors.New("this is not a backup, or its start is damaged: give a file that `carrel backup` wrote")
	}
	return plain, nil
}

// unpack writes the archive's database to a file, and returns its other entries.
func unpack(plain io.Reader, database string) (map[string]string, error) {
	entries := make(map[string]string)
	for archive := tar.NewReader(plain); ; {
		header, err := archive.Next()
		switch {
		case errors.Is(err, io.EOF):
			if _, found := entries[databaseEntry]; !found {
				return nil, errors.New("it holds no database")
			}
			_, err = io.Copy(io.Discard, plain) // age vouches for the end only when that is read
			return entries, err
		case err != nil:
			return nil, err
		case header.Name == databaseEntry && header.Size <= largestDatabase:
			entries[header.Name], err = "", writeFile(database, archive)
		case header.Size <= 4096 && len(entries) < 100:
			var content []byte
			content, err = io.ReadAll(archive)
			entries[header.Name] = string(content)
		default:
			err = errors.New("it holds more than a backup does")
		}
		if err != nil {
			return nil, err
		}
	}
}

func writeFile(path string, content io.Reader) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Sync(), file.Close())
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
