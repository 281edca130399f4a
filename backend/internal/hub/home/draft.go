package home

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"carrel/backend/internal/archive"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/secrets"
	"carrel/backend/store"
)

const (
	terminalFile = "carrel.db"
	draftFolder  = "hub.draft"
	setUpLock    = "hub.setup.lock"
)

// A draft is a home in the making. Its files are installed first, and mean nothing until
// one transaction puts the library in the database. So a kill leaves it set up or not, never half.
type draft struct {
	dir, database string
	db            *sqlstore.DB
	vault         secrets.Vault // in a scratch folder
	undo          []func()
}

// establish runs build on a folder that is not set up. If that fails, the folder is left as it was.
func establish(ctx context.Context, dir, database string, build func(*draft) (*Home, error)) (h *Home, err error) {
	if _, err := os.Stat(filepath.Join(dir, terminalFile)); err == nil {
		return nil, fmt.Errorf("%s is a terminal's data folder: name another with --data-dir", dir)
	}
	if absent(dir) {
		defer os.Remove(dir) // only if it is empty
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("create the data folder: %w: name one that you can write to with --data-dir", err)
	}
	lock := flock.New(filepath.Join(dir, setUpLock))
	if mine, err := lock.TryLock(); err != nil {
		return nil, fmt.Errorf("%w: name a folder that you can write to with --data-dir", err)
	} else if !mine {
		return nil, fmt.Errorf("%s is being set up or restored: wait for that to end", dir)
	}
	defer lock.Close()
	defer os.Remove(lock.Path())

	d := &draft{dir: dir, database: database, vault: vaultIn(filepath.Join(dir, draftFolder))}
	defer os.RemoveAll(d.vault.Dir)
	if err = d.begin(ctx); err == nil {
		if h, err = build(d); err == nil {
			return h, nil
		}
		_ = d.db.Close()
	}
	for _, undo := range d.undo {
		undo()
	}
	if errors.Is(err, store.ErrExists) {
		err = errOccupied
	}
	return nil, err
}

func (d *draft) begin(ctx context.Context) error {
	switch h, err := Open(ctx, d.dir, ""); {
	case err == nil:
		return errors.Join(fmt.Errorf("%s is %w, and was left untouched: name an empty folder with --data-dir", d.dir, ErrAlreadySetUp), h.Close())
	case !errors.Is(err, ErrNotSetUp) && !errors.Is(err, secrets.ErrUnreadable):
		return fmt.Errorf("%s was set up before, and was left untouched: %w", d.dir, err)
	}
	location, err := locate(d.dir, d.database)
	if err != nil {
		return err
	}
	if !sqlstore.IsPostgres(location) && absent(location) {
		d.undo = append(d.undo, func() { _, _ = os.Remove(location), os.Remove(location+".lock") })
	}
	if err := errors.Join(os.RemoveAll(d.vault.Dir), os.Mkdir(d.vault.Dir, 0o700)); err != nil {
		return err
	}
	d.db, err = sqlstore.Open(ctx, location)
	return err
}

// install moves the draft's key into the folder, with the way to the database.
func (d *draft) install(ref secrets.Ref) (*Home, error) {
	key, err := d.vault.Load(ref)
	if err == nil && d.database != "" {
		err = d.installLocation()
	}
	if err == nil {
		err = d.move(filepath.Base(d.vault.File()))
	}
	if err != nil {
		return nil, err
	}
	for _, path := range []string{d.dir, filepath.Dir(d.dir)} { // so that a power cut keeps the order
		if dir, err := os.Open(path); err == nil {
			_, _ = dir.Sync(), dir.Close()
		}
	}
	return newHome(d.dir, d.db, key), nil
}

func (d *draft) installLocation() (err error) {
	location := d.database
	if !sqlstore.IsPostgres(location) {
		if location, err = filepath.Abs(location); err != nil {
			return err
		}
	}
	if err := archive.WriteFile(filepath.Join(d.vault.Dir, locationFile), strings.NewReader(location+"\n")); err != nil {
		return err
	}
	return d.move(locationFile)
}

// move keeps any file of that name, since a database that was moved away may still need it.
func (d *draft) move(name string) error {
	path := filepath.Join(d.dir, name)
	kept := path + time.Now().Format(".before-2006-01-02-150405.000")
	if err := os.Rename(path, kept); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	d.undo = append(d.undo, func() { _, _ = os.Remove(path), os.Rename(kept, path) })
	return os.Rename(filepath.Join(d.vault.Dir, name), path)
}

func absent(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist)
}
