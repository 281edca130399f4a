package home

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"carrel/backend/internal/archive"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/secrets"
)

// A backup holds the key and a SQLite file, whichever database it is of.
const keyEntry = "hub.key"

// Backup writes the library as of one moment to w, encrypted. Hubs may be serving meanwhile.
// It needs room in the folder for a copy of the database.
func (h *Home) Backup(ctx context.Context, w io.Writer, passphrase string) error {
	if err := archive.CheckPassphrase(passphrase); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(h.Dir, "backup-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	copied := filepath.Join(scratch, databaseFile)
	if err := h.DB.CopyTo(ctx, copied); err != nil {
		return fmt.Errorf("copy the database: %w", err)
	}
	return archive.Write(w, passphrase, [][2]string{{keyEntry, h.key.Encode()}}, copied)
}

// Restore sets dir up from what [Home.Backup] wrote, in either kind of database. It refuses a folder or a
// database that holds a library. It does all or nothing, even if it is killed.
func Restore(ctx context.Context, dir, database string, backup io.Reader, passphrase string) error {
	plain, err := archive.Decrypt(backup, passphrase, "carrel-hub")
	if err != nil {
		return err
	}
	h, err := establish(ctx, dir, database, func(d *draft) (*Home, error) { return d.restore(ctx, plain) })
	if err != nil {
		return err
	}
	return h.Close()
}

func (d *draft) restore(ctx context.Context, plain io.Reader) (*Home, error) {
	copied := filepath.Join(d.vault.Dir, databaseFile)
	entries, err := archive.Unpack(plain, copied)
	if errors.Is(err, archive.ErrOtherKind) {
		return nil, errors.New("this is a terminal's backup: give it to `carrel-hub setup --from`")
	} else if err != nil {
		return nil, err
	}
	from, err := sqlstore.Open(ctx, copied)
	if err != nil {
		return nil, fmt.Errorf("the backup cannot be used: %w", err)
	}
	defer from.Close()
	library, err := from.Library().Terminal()
	if err != nil {
		return nil, fmt.Errorf("the backup cannot be used: %w", err)
	}
	ref, err := d.vault.Adopt(entries[keyEntry], secrets.Ref(library.KeyRef))
	if err == nil {
		err = from.Library().As(admin).SetKeyRef(string(ref)) // which audits the restore
	}
	if err != nil {
		return nil, err
	}
	h, err := d.install(ref)
	if err != nil {
		return nil, err
	}
	return h, h.DB.Load(ctx, from)
}
