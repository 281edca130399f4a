package store

import (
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
	err := db.row(`SELECT count, last_at FROM failures WHERE subject = ?1`, subject).Scan(&count, &last)
	if errors.Is(err, ErrNotFound) {
		return Failures{}, nil
	}
	return Failures{count, time.Unix(last, 0)}, err
}

// PutFailures stores a subject's failures, and drops every run that ended before stale.
func (db *DB) PutFailures(subject string, f Failures, stale time.Time) error {
	return db.Atomically(func(tx *DB) error {
		if err := tx.exec(`DELETE FROM failures WHERE last_at < ?1`, stale.Unix()); err != nil {
			return err
		}
		err := tx.exec(`INSERT INTO failures VALUES (?1, ?2, ?3)
			ON CONFLICT (subject) DO UPDATE SET count = ?2, last_at = ?3`, subject, f.Count, f.Last.Unix())
		if err != nil || !tx.OnHub() {
			return err
		}
		return tx.exec(`INSERT INTO terminal_failures VALUES (?1, ?2, ?3)
			ON CONFLICT (subject, terminal) DO UPDATE SET last_at = ?3`, subject, tx.terminal, f.Last.Unix())
	})
}

// ClearFailures forgets a subject's failures.
func (db *DB) ClearFailures(subject string) error {
	return db.Atomically(func(tx *DB) error {
		err := tx.exec(`DELETE FROM failures WHERE subject = ?1`, subject)
		if err != nil || !tx.OnHub() {
			return err
		}
		return tx.exec(`DELETE FROM terminal_failures WHERE subject = ?1`, subject)
	})
}

// NthLatestFailure returns when the nth most recent of the subjects that failed
// by now last did so, counting from 1. It is zero if there are fewer.
// On a hub, only failures at the terminal given to [DB.At] count.
func (db *DB) NthLatestFailure(n int, now time.Time) (time.Time, error) {
	var last int64
	from, args := `failures WHERE`, []any{now.Unix(), n - 1}
	if db.OnHub() {
		from, args = `terminal_failures WHERE terminal = ?3 AND`, append(args, db.terminal)
	}
	err := db.row(`SELECT last_at FROM `+from+` last_at <= ?1 ORDER BY last_at DESC LIMIT 1 OFFSET ?2`, args...).Scan(&last)
	if errors.Is(err, ErrNotFound) {
		return time.Time{}, nil
	}
	return time.Unix(last, 0), err
}
