package store

import (
	"context"
	"errors"
	"fmt"
	"time"
)

const eventsKept = 100 // days

// lastZone is where a date ends last.
var lastZone = time.FixedZone("UTC-12", -12*60*60)

// Forget erases every keyed hash of a card that has had its time, from the
// database file and its write-ahead log alike: those of events older than
// retention, of past days' usage, and of failed sign-ins more than a day old.
// If another process keeps the log from being emptied, Forget fails, and should be called again.
//
// On a hub, a day is past once it is over in every time zone. PostgreSQL only
// deletes the rows, which stay in its files until it reuses their space.
func (db *DB) Forget(now time.Time, retention time.Duration) error {
	type stale struct {
		table, condition string
		limit            any
	}
	hashes := []stale{{"failures", "last_at <= ?1", now.Add(-24 * time.Hour).Unix()}}
	// Reports need the endings of sessions. The rest of the log is bounded by age.
	dropOld := `DELETE FROM events WHERE at < ?1 AND kind != 'session_ended'`
	if db.OnHub() {
		now, dropOld = now.In(lastZone), `DELETE FROM audit WHERE at < ?1`
		hashes = append(hashes, stale{"terminal_failures", "last_at <= ?1", hashes[0].limit})
	} else {
		hashes = append(hashes, stale{"event_patrons", "at <= ?1", now.Add(-retention).Unix()})
	}
	for _, s := range append(hashes, stale{"usage", "day < ?1", now.Format(time.DateOnly)}) {
		if err := db.erase(s.table, s.condition, s.limit); err != nil {
			return fmt.Errorf("erase old %s: %w", s.table, err)
		}
	}
	if err := db.exec(dropOld, now.AddDate(0, 0, -eventsKept).Unix()); err != nil {
		return fmt.Errorf("drop old events: %w", err)
	}
	if db.sql.Postgres {
		return nil
	}
	return db.emptyLog()
}

func (db *DB) emptyLog() error {
	if db.OnHub() {
		// Writers wait while this waits for readers, and a backup reads for long.
		conn, release, err := db.sql.Reserve(context.Background())
		if err != nil {
			return err
		}
		defer release()
		db = db.on(conn)
		if err := db.exec(`PRAGMA busy_timeout = 200`); err != nil {
			return err
		}
	}
	var busy, ignored int
	if err := db.row(`PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&busy, &ignored, &ignored); err != nil || busy != 0 {
		return errors.Join(errors.New("the write-ahead log could not be emptied"), err)
	}
	return nil
}

// erase writes a small table afresh without the rows that meet condition.
// secure_delete zeroes a deleted row, but not the copies that page splits left behind.
func (db *DB) erase(table, condition string, limit any) error {
	var some bool
	err := db.row(fmt.Sprintf(`SELECT EXISTS (SELECT 1 FROM %s WHERE %s)`, table, condition), limit).Scan(&some)
	if err != nil || !some {
		return err
	}
	if db.sql.Postgres {
		return db.exec(fmt.Sprintf(`DELETE FROM %s WHERE %s`, table, condition), limit)
	}
	return db.exec(fmt.Sprintf(`CREATE TEMP TABLE kept AS SELECT * FROM %[1]s WHERE NOT (%[2]s);
		DELETE FROM %[1]s; INSERT INTO %[1]s SELECT * FROM kept; DROP TABLE kept`, table, condition), limit)
}
