package home

import (
	"context"
	"errors"
	"io"
	"path/filepath"

	"carrel/backend/folder"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/store"
)

// Options are the choices at set-up.
type Options struct {
	Database      string // a postgres:// URL or a file's path; "" for a file in the folder
	AdminPassword string
	Backup        io.Reader // optional: what `carrel backup` wrote on a terminal
	Passphrase    string    // of Backup
}

var errOccupied = errors.New("the database holds a library already, and was left untouched: name an empty one with --database, or an empty folder with --data-dir")

// SetUp makes dir a hub's home, with a new library or a terminal's. If the database has a library
// already, the admin's password joins it instead. It does all of that or none, even if it is killed.
func SetUp(ctx context.Context, dir string, o Options) (*Home, error) {
	if err := validate(o.AdminPassword); err != nil {
		return nil, err
	}
	return establish(ctx, dir, o.Database, func(d *draft) (*Home, error) {
		switch library, err := d.db.Library().Terminal(); {
		case err == nil && o.Backup != nil:
			return nil, errOccupied
		case err == nil:
			return d.join(ctx, secrets.Ref(library.KeyRef), o.AdminPassword)
		case !errors.Is(err, store.ErrNotFound):
			return nil, err
		case o.Backup != nil:
			return d.adopt(ctx, o)
		}
		return d.create(ctx, o.AdminPassword)
	})
}

func (d *draft) create(ctx context.Context, password string) (*Home, error) {
	_, ref, err := d.vault.Create()
	if err != nil {
		return nil, err
	}
	h, err := d.install(ref)
	if err != nil {
		return nil, err
	}
	hash, wrapped := h.protect(password)
	return h, h.DB.Write(ctx, func(tx *sqlstore.Tx) error {
		if err := tx.Library().As(admin).SetUp(store.Terminal{KeyRef: string(ref), StaffHash: hash}, nil, nil); err != nil {
			return err
		}
		return putSecret(ctx, tx, wrappedKey, wrapped)
	})
}

func (d *draft) join(ctx context.Context, ref secrets.Ref, password string) (*Home, error) {
	key, err := unwrap(ctx, d.db, password)
	if err == nil {
		ref, err = d.vault.Adopt(key, ref)
	}
	if err != nil {
		return nil, err
	}
	h, err := d.install(ref)
	if err != nil {
		return nil, err
	}
	h.Joined = true
	return h, h.DB.Write(ctx, func(tx *sqlstore.Tx) error {
		return tx.Audit(ctx, sqlstore.Entry{Actor: admin, Action: "hub_joined"})
	})
}

// adopt takes the terminal's key as the library's, since its PINs were hashed with that.
func (d *draft) adopt(ctx context.Context, o Options) (*Home, error) {
	if _, err := folder.Restore(d.vault.Dir, secrets.None{}, o.Backup, o.Passphrase); err != nil {
		return nil, err
	}
	f, err := folder.Open(d.vault.Dir, secrets.None{})
	if err != nil {
		return nil, err
	}
	terminal, terminalErr := f.DB.Terminal()
	current, settingsErr := f.Settings()
	if err := errors.Join(terminalErr, settingsErr, f.Close()); err != nil {
		return nil, err
	}
	ref := secrets.Ref(terminal.KeyRef)
	h, err := d.install(ref)
	if err != nil {
		return nil, err
	}
	hash, wrapped := h.protect(o.AdminPassword)
	return h, h.DB.Adopt(ctx, filepath.Join(d.vault.Dir, terminalFile), func(tx *sqlstore.Tx) error {
		for _, k := range settings.Keys() {
			if !k.Secret() || k.In(current) == "" {
				continue
			}
			password, err := d.vault.Secret(ref, k.Name)
			if err == nil {
				err = passwords{h, tx}.Set(k.Name, password)
			}
			if err != nil {
				return err
			}
		}
		if err := tx.Audit(ctx, sqlstore.Entry{Actor: admin, Action: string(store.SetUp), Detail: "from a terminal's backup"}); err != nil {
			return err
		}
		return storeAdmin(ctx, tx, hash, wrapped)
	})
}
