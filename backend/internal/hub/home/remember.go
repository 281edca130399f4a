package home

import (
	"os"
	"path/filepath"
)

// Remember makes database, with which h was opened, the one that [Open] uses from now on.
func (h *Home) Remember(database string) error {
	if known, err := locate(h.Dir, ""); err != nil || known == database {
		return err
	}
	d := &draft{dir: h.Dir, database: database, vault: vaultIn(filepath.Join(h.Dir, draftFolder))}
	if err := os.MkdirAll(d.vault.Dir, 0o700); err != nil {
		return err
	}
	defer os.RemoveAll(d.vault.Dir)
	return d.installLocation()
}
