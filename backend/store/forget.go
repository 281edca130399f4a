package store

import (
	"database/sql"
	"errors"
	"fmt"
	"time"
)

const eventsKept = 100 // days

// Forget erases every keyed hash of a card that has had its time, from the
// database file and its write-ahead log alike: those of events older than
// retention, of past days' usage, and of failed sign-ins more than a day old.
// If another process keeps the log from being emptied, Forget fails, and should be called again.
func (db *DB) Forget(now time.Time, retention time.Duration) error {
	for _, stale := range []struct {
		table, condition string
		limit            any
	}{
		{"event_patrons", "at <= ?", now.Add(-retention).Unix()},
		{"usage", "day < ?", now.Format(time.DateOnly)},
		{"failures", "last_at <= ?", now.Add(-24 * time.Hour).Unix()},
	} {
		if err := db.erase(stale.table, stale.condition, stale.limit); err != nil {
			return fmt.Errorf("erase old %s: %w", stale.table, err)
		}
	}
	// Reports need the endings of sessions. The rest of the log is bounded by age.
	if _, err := db.sql.Exec(`DELETE FROM events WHERE at < ? AND kind != 'session_ended'`, now.AddDate(0, 0, -eventsKept).Unix()); err != nil {
		return fmt.Errorf("drop old events: %w", err)
	}
	var busy, ignored int
	if err := db.sql.QueryRow(`PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&busy, &ignored, &ignored); err != nil || busy != 0 {
		return errors.Join(errors.New("the write-ahead log could not be emptied"), err)
	}
	return nil
}

// erase writes a small table afresh without the rows that meet condition.
// secure_delete zeroes a deleted row, but not the copies that page splits left behind.
func (db *DB) erase(table, condition string, limit any) error {
	var some bool
	err := db.sql.QueryRow(fmt.Sprintf(`SELECT EXISTS (SELECT 1 FROM %s WHERE %s)`, table, condition), limit).Scan(&some)
	if err != nil || !some {
		return err
	}
	return db.transact(func(tx *sql.Tx) error {
		_, err := tx.Exec(fmt.Sprintf(`CREATE TEMP TABLE kept AS SELECT * FROM %[1]s WHERE NOT (%[2]s);
			DELETE FROM %[1]s; INSERT INTO %[1]s SELECT * FROM kept; DROP TABLE kept`, table, condition), limit)
		return err
	})
}
