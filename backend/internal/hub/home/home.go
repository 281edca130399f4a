// Package home is a hub's data folder: its key, and the way to its database. Start with [SetUp] and [Open].
package home

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/secrets"
	"carrel/backend/store"
)

// Beside these lies the key, in the file of a [secrets.Vault].
const (
	databaseFile = "hub.db"
	// locationFile names the database, unless that is databaseFile. It is private, as a URL may hold a password.
	locationFile = "hub.location"
)

// Why a folder cannot be opened, or set up.
var (
	ErrNotSetUp     = folder.ErrNotSetUp
	ErrAlreadySetUp = folder.ErrAlreadySetUp
)

// A Home is an open data folder. It is safe for concurrent use.
type Home struct {
	Dir string
	DB  *sqlstore.DB

	// Joined reports that [SetUp] found a library in the database, and made this machine another of its hubs.
	Joined bool

	key  secrets.Key
	auth *auth.Authenticator
}

// Default returns the operating system's usual place for a hub's data.
func Default() (string, error) {
	terminal, err := folder.Default()
	if err != nil {
		return "", err
	}
	return terminal + "-hub", nil
}

// Open opens dir with the given database, or for "" the one that it was set up with.
// It fails with [ErrNotSetUp], or with [secrets.ErrUnreadable] if the key is missing or another library's.
func Open(ctx context.Context, dir, database string) (*Home, error) {
	location, err := locate(dir, database)
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(location); !sqlstore.IsPostgres(location) && errors.Is(err, fs.ErrNotExist) {
		return nil, notSetUp(dir, database)
	}
	db, err := sqlstore.Open(ctx, location)
	if err != nil {
		return nil, err
	}
	library, err := db.Library().Terminal()
	if errors.Is(err, store.ErrNotFound) {
		err = notSetUp(dir, database)
	}
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	key, err := vaultIn(dir).Load(secrets.Ref(library.KeyRef))
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%w, or fetch it from the database with `carrel-hub setup` and the admin's password", err), db.Close())
	}
	return newHome(dir, db, key), nil
}

func newHome(dir string, db *sqlstore.DB, key secrets.Key) *Home {
	return &Home{Dir: dir, DB: db, key: key, auth: auth.New(db.Library(), key)}
}

func vaultIn(dir string) secrets.Vault { return secrets.Vault{Dir: dir, Keyring: secrets.None{}} }

func locate(dir, database string) (string, error) {
	if database != "" {
		return database, nil
	}
	stored, err := os.ReadFile(filepath.Join(dir, locationFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("%w: run this as the hub's account, or name another folder with --data-dir", err)
	}
	return cmp.Or(strings.TrimSpace(string(stored)), filepath.Join(dir, databaseFile)), nil
}

func notSetUp(dir, database string) error {
	if database != "" {
		return fmt.Errorf("the database that was named is %w: check --database, or run `carrel-hub setup` with it", ErrNotSetUp)
	}
	return fmt.Errorf("%s is %w: run `carrel-hub setup`, or name another folder with --data-dir", dir, ErrNotSetUp)
}

// Close releases the database.
func (h *Home) Close() error { return h.DB.Close() }

// Key returns the library's key, which all of its hubs share.
func (h *Home) Key() secrets.Key { return h.key }

// Folder returns the library as a terminal's folder, whose changes are audited as actor's. It is cheap, and needs
// no closing. It has no event log to report on; for a backup or the admin's password, use h's own methods.
func (h *Home) Folder(actor string) *folder.Folder {
	return folder.Over(h.DB.Library().As(actor), vaultIn(h.Dir), passwords{h, h.DB}, h.auth.As(actor))
}
