package folder

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"filippo.io/age"

	"carrel/backend/settings"
)

// A backup is a tar archive, encrypted by age with a passphrase. It holds the
// key, then each service password under its setting's name, then the database.
const (
	keyEntry      = "carrel.key"
	databaseEntry = "carrel.db"

	shortestPassphrase = 8
)

// workFactor is age's own: about a second, and 256 MB. Tests lower it.
var workFactor = 18

// Backup writes the whole folder to w. The kiosk may be running meanwhile.
func (f *Folder) Backup(w io.Writer, passphrase string) error {
	if utf8.RuneCountInString(passphrase) < shortestPassphrase {
		return fmt.Errorf("the passphrase is too short: use at least %d characters", shortestPassphrase)
	}
	secrets, err := f.readSecrets()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(f.vault.Dir, "backup-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if err := f.DB.CopyTo(databaseIn(scratch)); err != nil {
		return fmt.Errorf("copy the database: %w", err)
	}
	database, err := os.Open(databaseIn(scratch))
	if err != nil {
		return err
	}
	defer database.Close()
	info, err := database.Stat()
	if err != nil {
		return err
	}

	recipient, err := age.NewScryptRecipient(passphrase)
	if err != nil {
		return err
	}
	recipient.SetWorkFactor(workFactor)
	encrypted, err := age.Encrypt(w, recipient)
	if err != nil {
		return err
	}
	archive := tar.NewWriter(encrypted)
	for _, secret := range secrets {
		if err := addEntry(archive, secret[0], int64(len(secret[1])), strings.NewReader(secret[1])); err != nil {
			return err
		}
	}
	return errors.Join(addEntry(archive, databaseEntry, info.Size(), database), archive.Close(), encrypted.Close())
}

// readSecrets returns the names and contents of the archive's secret entries.
func (f *Folder) readSecrets() ([][2]string, error) {
	ref, err := f.keyRef()
	if err != nil {
		return nil, err
	}
	key, err := f.vault.Load(ref)
	if err != nil {
		return nil, err
	}
	s, err := f.Settings()
	if err != nil {
		return nil, err
	}
	entries := [][2]string{{keyEntry, key.Encode()}}
	for _, k := range settings.Keys() {
		if k.Secret() && k.In(s) != "" {
			password, err := f.vault.Secret(ref, k.Name)
			if err != nil {
				return nil, fmt.Errorf("read %s: %w: set it again", k.Name, err)
			}
			entries = append(entries, [2]string{k.Name, password})
		}
	}
	return entries, nil
}

func addEntry(archive *tar.Writer, name string, size int64, content io.Reader) error {
	if err := archive.WriteHeader(&tar.Header{Name: name, Size: size, Mode: 0o600, ModTime: time.Now()}); err != nil {
		return err
	}
	_, err := io.Copy(archive, content)
	return err
}
