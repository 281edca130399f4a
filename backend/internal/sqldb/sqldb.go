// Package sqldb runs one SQL on SQLite and PostgreSQL, for a terminal's store and a hub's alike.
// Start with [DB]. Placeholders are ?1, ?2 and so on. It imports no driver.
package sqldb

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"time"
)

// ErrNotFound means that a query gave no row.
var ErrNotFound = errors.New("not found")

// Patience is how long a statement waits for a lock, or for a server to answer.
const Patience = 5 * time.Second

// A Scanner reads the columns of one row.
type Scanner interface{ Scan(...any) error }

// Options say what kind of database a pool reaches. The zero value is a terminal's file.
type Options struct {
	Postgres bool
	// Shared makes this process's writers queue, and keeps text to what both databases can hold.
	Shared bool
	// Explain, if set, rewrites each error of the driver.
	Explain func(error) error
}

// A DB is a pool, one of its connections, or a transaction. Only a pool is safe for concurrent use.
type DB struct {
	Options
	Pool *sql.DB

	queue    *queue    // nil unless Shared
	conn     *sql.Conn // nil for the pool
	reserved bool
	failure  *error // nil outside a transaction; else its first failed statement
}

// New returns the DB of a pool.
func New(pool *sql.DB, o Options) *DB {
	db := &DB{Options: o, Pool: pool}
	if o.Shared {
		db.queue = &queue{turn: make(chan struct{}, 1)}
	}
	return db
}

// Reserve returns a connection for long work: it may have temporary tables, and its statements have no
// time limit. release closes it, which drops those tables and any open transaction.
func (db *DB) Reserve(ctx context.Context) (reserved *DB, release func(), err error) {
	conn, err := db.connect(ctx)
	if err != nil {
		return nil, nil, err
	}
	return &DB{Options: db.Options, Pool: db.Pool, queue: db.queue, conn: conn, reserved: true}, func() { discard(conn) }, nil
}

func (db *DB) connect(ctx context.Context) (*sql.Conn, error) {
	limited, cancel := db.limit(ctx)
	defer cancel()
	conn, err := db.Pool.Conn(limited)
	return conn, db.fail(ctx, err)
}

func discard(conn *sql.Conn) { _ = conn.Raw(func(any) error { return driver.ErrBadConn }) }

// Exec runs a statement and returns how many rows it changed. On a pool it is a [DB.Write] of its own.
func (db *DB) Exec(ctx context.Context, query string, args ...any) (rows int64, err error) {
	if db.conn == nil {
		err = db.Write(ctx, func(tx *DB) error {
			rows, err = tx.Exec(ctx, query, args...)
			return err
		})
		return rows, err
	}
	if err := db.failed(); err != nil {
		return 0, err
	}
	limited, cancel := db.limit(ctx)
	defer cancel()
	result, err := db.conn.ExecContext(limited, db.rewrite(query), db.clean(args)...)
	if err != nil {
		return 0, db.fail(ctx, err)
	}
	return result.RowsAffected()
}

// Each calls row for every row of a query. In a transaction, row must run no statement.
func (db *DB) Each(ctx context.Context, row func(Scanner) error, query string, args ...any) error {
	if err := db.failed(); err != nil {
		return err
	}
	run := db.Pool.QueryContext
	if db.conn != nil {
		run = db.conn.QueryContext
	}
	limited, cancel := db.limit(ctx)
	defer cancel()
	rows, err := run(limited, db.rewrite(query), db.clean(args)...)
	if err != nil {
		return db.fail(ctx, err)
	}
	defer rows.Close()
	for err == nil && rows.Next() {
		err = row(rows)
	}
	if broken := errors.Join(rows.Err(), rows.Close()); broken != nil {
		return db.fail(ctx, broken)
	}
	return err
}

// Row returns the first row of a query, which runs when it is scanned. Without one, Scan returns [ErrNotFound].
func (db *DB) Row(ctx context.Context, query string, args ...any) Scanner {
	return scanFunc(func(columns ...any) error {
		outcome := ErrNotFound
		err := db.Each(ctx, func(row Scanner) error {
			outcome = row.Scan(columns...)
			return errEnough
		}, query, args...)
		if err != nil && !errors.Is(err, errEnough) {
			return err
		}
		return outcome
	})
}

var errEnough = errors.New("no more rows are wanted")

type scanFunc func(...any) error

func (f scanFunc) Scan(columns ...any) error { return f(columns...) }

// limit bounds one statement. SQLite bounds its own waits, and is slower with a context to watch.
func (db *DB) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	switch {
	case db.reserved || ctx.Err() != nil:
		return ctx, func() {}
	case db.Postgres:
		return context.WithTimeout(ctx, Patience)
	}
	return context.WithoutCancel(ctx), func() {}
}

// fail explains a driver's error, and dooms the transaction: PostgreSQL always does, and SQLite at times.
func (db *DB) fail(ctx context.Context, err error) error {
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		err = ctx.Err()
	case db.Explain != nil:
		err = db.Explain(err)
	}
	if db.failure != nil {
		*db.failure = err
	}
	return err
}

func (db *DB) failed() error {
	if db.failure == nil {
		return nil
	}
	return *db.failure
}
