package store

import (
	"embed"
	"fmt"
	"io/fs"
)

// applicationID marks a file as Carrel's: "Crrl".
const applicationID = 0x4372726c

//go:embed migrations/*.sql
var migrationFiles embed.FS

// migrations[n] takes a database from format n to format n+1.
// A released migration is never edited.
var migrations, _ = fs.Glob(migrationFiles, "migrations/*.sql")

func (db *DB) migrate() error {
	var version int
	if err := db.row(`PRAGMA user_version`).Scan(&version); err != nil {
		return err
	}
	for ; version < len(migrations); version++ {
		if err := db.Atomically(func(tx *DB) error { return migrateFrom(tx, version) }); err != nil {
			return fmt.Errorf("apply %s: %w", migrations[version], err)
		}
	}
	return nil
}

func migrateFrom(tx *DB, version int) error {
	var current int
	if err := tx.row(`PRAGMA user_version`).Scan(&current); err != nil || current > version {
		return err // nil if another process got here first
	}
	script, err := migrationFiles.ReadFile(migrations[version])
	if err != nil {
		return err
	}
	return tx.exec(fmt.Sprintf("%s; PRAGMA application_id = %d; PRAGMA user_version = %d", script, applicationID, version+1))
}
