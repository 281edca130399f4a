package sqldb

import (
	"cmp"
	"context"
	"errors"
	"time"
)

// ErrBusy means that a writer gave up waiting for the others of its process.
var ErrBusy = errors.New("other changes have held the database for too long")

const longestQueue = 30 * time.Second

// The lock's number is "Crrl". The server ends a transaction whose hub has frozen,
// and does so before those who wait for the lock lose patience.
const (
	beginPostgres = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on; SET LOCAL lock_timeout = '4500ms';`
	unlessFrozen  = `SET LOCAL idle_in_transaction_session_timeout = '3s';`
	lockPostgres  = `SELECT pg_advisory_xact_lock(1131573868, 0)`
	lockBeside    = `SELECT pg_advisory_xact_lock(1131573868, 1)`
)

// Write commits all that change does, or none of it, as the only writer of any process. Once a statement has
// failed nothing is committed, whatever change returns. Within a transaction, Write undoes only its own part.
func (db *DB) Write(ctx context.Context, change func(tx *DB) error) error {
	if db.failure != nil {
		return db.nest(ctx, change)
	}
	if db.queue == nil {
		return db.transact(ctx, db.begin(), change)
	}
	arrived := time.Now()
	if err := db.queue.enter(ctx); err != nil {
		return db.fail(ctx, err)
	}
	defer db.queue.leave()
	if db.queue.refusedAt.After(arrived) {
		return db.queue.refusal
	}
	began := false
	err := db.transact(ctx, db.begin(), func(tx *DB) error {
		began = true
		return change(tx)
	})
	if !began && ctx.Err() == nil {
		db.queue.refusal, db.queue.refusedAt = err, time.Now()
	}
	return err
}

// WriteBeside is Write for a long change that no other depends on. On PostgreSQL it waits only
// for others of its kind, and other writers wait only if they need its rows. SQLite has one lock.
func (db *DB) WriteBeside(ctx context.Context, change func(tx *DB) error) error {
	if !db.Postgres {
		return db.Write(ctx, change)
	}
	return db.transact(ctx, beginPostgres+unlessFrozen+lockBeside, change)
}

func (db *DB) transact(ctx context.Context, begin string, change func(*DB) error) (err error) {
	tx := *db
	tx.failure = new(error)
	if tx.conn == nil {
		if tx.conn, err = db.connect(ctx); err != nil {
			return err
		}
		defer tx.conn.Close()
	}
	committed := false
	defer func() {
		if !committed { // change may have panicked
			tx.rollBack(ctx)
		}
	}()
	if _, err := tx.Exec(ctx, begin); err != nil {
		return err
	}
	if err := cmp.Or(change(&tx), ctx.Err()); err != nil {
		return err
	}
	_, err = tx.Exec(context.WithoutCancel(ctx), `COMMIT`)
	committed = err == nil
	return err
}

func (db *DB) begin() string {
	switch {
	case !db.Postgres:
		return `BEGIN IMMEDIATE`
	case db.reserved:
		return beginPostgres + lockPostgres
	}
	return beginPostgres + unlessFrozen + lockPostgres
}

// rollBack keeps a connection out of the pool unless its transaction has surely ended.
func (db *DB) rollBack(ctx context.Context) {
	*db.failure = nil
	if _, err := db.Exec(context.WithoutCancel(ctx), `ROLLBACK`); err != nil {
		discard(db.conn)
	}
}

func (db *DB) nest(ctx context.Context, change func(*DB) error) error {
	if _, err := db.Exec(ctx, `SAVEPOINT part`); err != nil {
		return err
	}
	err := change(db)
	if err = cmp.Or(err, db.failed()); err == nil {
		_, err = db.Exec(ctx, `RELEASE part`)
		return err
	}
	*db.failure = nil
	if _, stuck := db.Exec(ctx, `ROLLBACK TO part; RELEASE part`); stuck != nil {
		*db.failure = err
	}
	return err
}

// A queue lets one process's writers go in order of arrival, where SQLite would have them poll.
type queue struct {
	turn chan struct{}

	// When a writer cannot begin, those behind it get its error, rather than each waiting as long again.
	refusal   error
	refusedAt time.Time
}

func (q *queue) enter(ctx context.Context) error {
	select {
	case q.turn <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(longestQueue):
		return ErrBusy
	}
}

func (q *queue) leave() { <-q.turn }
