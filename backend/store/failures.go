package store

import (
	"database/sql"
	"errors"
	"time"
)

// Failures is a run of wrong guesses at one secret.
type Failures struct {
	Count int
	Last  time.Time
}

// Failures returns the zero value for a subject that has none.
func (db *DB) Failures(subject string) (Failures, error) {
	var count int
	var last int64
	err := db.sql.QueryRow(`SELECT count, last_at FROM failures WHERE subject = ?`, subject).Scan(&count, &last)
	if errors.Is(err, sql.ErrNoRows) {
		return Failures{}, nil
	}
	return Failures{count, time.Unix(last, 0)}, err
}

// PutFailures stores a subject's failures, and drops every run that ended before stale.
func (db *DB) PutFailures(subject string, f Failures, stale time.Time) error {
	return db.transact(func(tx *sql.Tx) error {
		if _, err := tx.Exec(`DELETE FROM failures WHERE last_at < ?`, stale.Unix()); err != nil {
			return err
		}
		_, err := tx.Exec(`INSERT OR REPLACE INTO failures VALUES (?, ?, ?)`, subject, f.Count, f.Last.Unix())
		return err
	})
}

// ClearFailures forgets a subject's failures.
func (db *DB) ClearFailures(subject string) error {
	_, err := db.sql.Exec(`DELETE FROM failures WHERE subject = ?`, subject)
	return err
}

// NthLatestFailure returns when the nth most recent of the subjects that failed
// by now last did so, counting from 1. It is zero if there are fewer.
func (db *DB) NthLatestFailure(n int, now time.Time) (time.Time, error) {
	var last int64
	err := db.sql.QueryRow(`SELECT last_at FROM failures WHERE last_at <= ? ORDER BY last_at DESC LIMIT 1 OFFSET ?`, now.Unix(), n-1).Scan(&last)
	if errors.Is(err, sql.ErrNoRows) {
		return time.Time{}, nil
	}
	return time.Unix(last, 0), err
}
