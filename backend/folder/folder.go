// Package folder opens a data folder: its database, its settings and its key.
// The kiosk and the command line both work through a [Folder].
package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"carrel/backend/auth"
	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/store"
)

// ErrNotSetUp means that nobody has chosen a staff password yet.
var ErrNotSetUp = errors.New("not set up")

// A Folder is an open data folder. It is safe for concurrent use.
type Folder struct {
	DB        *store.DB
	vault     secrets.Vault
	passwords secrets.Keyring // of servers; nil if they are in the vault

	mu   sync.Mutex
	auth *auth.Authenticator // nil until the key has been read
}

func databaseIn(dir string) string { return filepath.Join(dir, "carrel.db") }

// Create opens dir, making it and its database if they are not there.
func Create(dir string, keyring secrets.Keyring) (*Folder, error) {
	if err := makeDir(dir); err != nil {
		return nil, err
	}
	if err := settleRestore(secrets.Vault{Dir: dir, Keyring: keyring}); err != nil {
		return nil, err
	}
	db, err := store.Open(databaseIn(dir))
	if err != nil {
		return nil, err
	}
	return &Folder{DB: db, vault: secrets.Vault{Dir: dir, Keyring: keyring}}, nil
}

// Open opens a folder that has been set up. Otherwise it fails with [ErrNotSetUp].
func Open(dir string, keyring secrets.Keyring) (*Folder, error) {
	if err := settleRestore(secrets.Vault{Dir: dir, Keyring: keyring}); err != nil {
		return nil, err
	}
	if _, err := os.Stat(databaseIn(dir)); errors.Is(err, fs.ErrNotExist) {
		return nil, notSetUp(dir)
	}
	f, err := Create(dir, keyring)
	if err != nil {
		return nil, err
	}
	if _, err := f.keyRef(); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

// Over returns a folder whose parts are open already, as a hub's are. passwords keeps those of servers.
func Over(db *store.DB, vault secrets.Vault, passwords secrets.Keyring, a *auth.Authenticator) *Folder {
	return &Folder{DB: db, vault: vault, passwords: passwords, auth: a}
}

// Dir returns the folder's path.
func (f *Folder) Dir() string { return f.vault.Dir }

// Close releases the folder.
func (f *Folder) Close() error { return f.DB.Close() }

// Settings returns the settings as they are stored now, but for any that [Folder.SkippedSettings] lists.
func (f *Folder) Settings() (settings.Settings, error) {
	stored, err := f.DB.Settings()
	if err != nil {
		return settings.Settings{}, fmt.Errorf("read the settings: %w", err)
	}
	s, _ := settings.Stored(stored)
	return s, nil
}

// SkippedSettings describes what is stored but cannot be read.
func (f *Folder) SkippedSettings() []string {
	stored, _ := f.DB.Settings() // Settings reports that
	_, skipped := settings.Stored(stored)
	return skipped
}

// SaveSettings checks changes, and stores all of them or none.
func (f *Folder) SaveSettings(changes map[string]string) error {
	return f.Apply(Profile{Settings: changes})
}

// Auth returns the folder's authenticator, reading the key on first use.
// It fails with [ErrNotSetUp] or [secrets.ErrUnreadable].
func (f *Folder) Auth() (*auth.Authenticator, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.auth == nil {
		ref, err := f.keyRef()
		if err != nil {
			return nil, err
		}
		key, err := f.vault.Load(ref)
		if err != nil {
			return nil, err
		}
		f.auth = auth.New(f.DB, key)
	}
	return f.auth, nil
}

// CheckKey reads the key afresh, as the next start will have to.
func (f *Folder) CheckKey() error {
	ref, err := f.keyRef()
	if err == nil {
		_, err = f.vault.Load(ref)
	}
	return err
}

// KeyFile returns the file that holds the key, or "" if the keyring does.
func (f *Folder) KeyFile() string {
	if ref, _ := f.keyRef(); ref.InFile() {
		return f.vault.File()
	}
	return ""
}

func (f *Folder) keyRef() (secrets.Ref, error) {
	terminal, err := f.DB.Terminal()
	if errors.Is(err, store.ErrNotFound) {
		return "", notSetUp(f.vault.Dir)
	}
	return secrets.Ref(terminal.KeyRef), err
}

func notSetUp(dir string) error {
	return fmt.Errorf("%s is %w: run `carrel setup`, or name another folder with --data-dir", dir, ErrNotSetUp)
}
