package sqlstore

import (
	"context"
	"fmt"
	"time"

	"carrel/backend/store"
)

// Kind returns SQLite or PostgreSQL.
func (db *DB) Kind() string {
	if db.sql.Postgres {
		return "PostgreSQL"
	}
	return "SQLite"
}

// Check reads a SQLite file through for damage, and tries a transaction on either kind.
func (db *DB) Check(ctx context.Context) error {
	if !db.sql.Postgres {
		var verdict string
		if err := db.Row(ctx, `PRAGMA quick_check(1)`).Scan(&verdict); err != nil {
			return err
		} else if verdict != "ok" {
			return fmt.Errorf("%w: %s", store.ErrDamaged, verdict)
		}
	}
	_, err := db.Exec(ctx, `UPDATE terminal SET key_ref = key_ref`)
	return err
}

// Skew returns how far this machine's clock is ahead of the database's, which all hubs share.
func (db *DB) Skew(ctx context.Context) (time.Duration, error) {
	if !db.sql.Postgres {
		return 0, nil
	}
	var there time.Time
	err := db.Row(ctx, `SELECT clock_timestamp()`).Scan(&there)
	return time.Since(there), err
}
