package store

import (
	"maps"
	"slices"
	"strings"
)

// Terminal is what set-up decides.
type Terminal struct {
	KeyRef    string
	StaffHash string
}

// Terminal returns [ErrNotFound] before set-up.
func (db *DB) Terminal() (Terminal, error) {
	var t Terminal
	err := db.row(`SELECT key_ref, staff_hash FROM terminal`).Scan(&t.KeyRef, &t.StaffHash)
	return t, err
}

// SetUp stores all of a first run or none of it. A second set-up gets [ErrExists].
func (db *DB) SetUp(t Terminal, settings map[string]string, programs []Program, patrons ...Patron) error {
	return db.audited(SetUp, "", func(tx *DB) error {
		err := tx.changeRow(ErrExists, `INSERT INTO terminal VALUES (1, ?1, ?2) ON CONFLICT DO NOTHING`, t.KeyRef, t.StaffHash)
		if err != nil {
			return err
		}
		if err := insertPatrons(tx, patrons); err != nil {
			return err
		}
		if err := insertPrograms(tx, programs); err != nil {
			return err
		}
		return putSettings(tx, settings)
	})
}

// SetStaffHash replaces the hash of the staff password.
func (db *DB) SetStaffHash(hash string) error {
	return db.audited(PasswordChanged, "", func(tx *DB) error {
		return tx.changeRow(ErrNotFound, `UPDATE terminal SET staff_hash = ?1`, hash)
	})
}

// SetKeyRef records that the key has moved, as it does in a restore.
func (db *DB) SetKeyRef(ref string) error {
	return db.audited(Restored, "", func(tx *DB) error {
		return tx.changeRow(ErrNotFound, `UPDATE terminal SET key_ref = ?1`, ref)
	})
}

// Settings returns the settings that staff have changed.
func (db *DB) Settings() (map[string]string, error) {
	settings := make(map[string]string)
	return settings, db.each(func(row scanner) error {
		var key, value string
		err := row.Scan(&key, &value)
		settings[key] = value
		return err
	}, `SELECT key, value FROM settings`)
}

// SaveSettings stores all of changes or none. Unless programs is nil, it replaces those too.
func (db *DB) SaveSettings(changes map[string]string, programs []Program) error {
	keys := strings.Join(slices.Sorted(maps.Keys(changes)), " ")
	return db.audited(SettingsChanged, keys, func(tx *DB) error {
		if programs != nil {
			if err := tx.exec(`DELETE FROM programs`); err != nil {
				return err
			}
		}
		if err := insertPrograms(tx, programs); err != nil {
			return err
		}
		return putSettings(tx, changes)
	})
}

func putSettings(tx *DB, changes map[string]string) error {
	for key, value := range changes {
		if err := tx.exec(`INSERT INTO settings VALUES (?1, ?2) ON CONFLICT (key) DO UPDATE SET value = ?2`, key, value); err != nil {
			return err
		}
	}
	return nil
}
