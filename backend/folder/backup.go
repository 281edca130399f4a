package folder

import (
	"fmt"
	"io"
	"os"

	"carrel/backend/internal/archive"
	"carrel/backend/settings"
)

// A backup holds the key, then each service password under its setting's name, then the database.
const keyEntry = "carrel.key"

// Backup writes the whole folder to w. The kiosk may be running meanwhile.
func (f *Folder) Backup(w io.Writer, passphrase string) error {
	if err := archive.CheckPassphrase(passphrase); err != nil {
		return err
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
	return archive.Write(w, passphrase, secrets, databaseIn(scratch))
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
