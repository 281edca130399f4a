// Package sqlstore is a hub's database: a SQLite file, or PostgreSQL shared by several hubs.
// Start with [Open]. The schema is in migrations/.
package sqlstore

import (
	"context"
	"errors"
	"strings"
	"time"

	"carrel/backend/internal/sqldb"
	"carrel/backend/store"
)

// ErrUnavailable means that the database is out of reach, full or held. It comes with the cause and the fix.
// If it ends a Write on PostgreSQL, the commit may or may not have happened.
var ErrUnavailable = errors.New("the database is unavailable")

// A Scanner reads the columns of one row.
type Scanner = sqldb.Scanner

// A Querier is a [DB] or a [Tx]. Placeholders are ?1, ?2 and so on. In text arguments,
// U+FFFD replaces NUL and all that is not UTF-8.
type Querier interface {
	// Exec returns how many rows were changed. On a DB, it is a Write of its own.
	Exec(ctx context.Context, query string, args ...any) (rows int64, err error)
	// Row runs its query when it is scanned. Scan returns [store.ErrNotFound] for no row.
	Row(ctx context.Context, query string, args ...any) Scanner
	// Each calls row for every row. row must not use the database.
	Each(ctx context.Context, row func(Scanner) error, query string, args ...any) error
}

// A DB is an open database. It is safe for concurrent use.
type DB struct {
	Querier
	sql       *sqldb.DB
	peers     peers
	listeners listeners
}

// IsPostgres reports whether location is a PostgreSQL URL, rather than a file's path.
func IsPostgres(location string) bool {
	return strings.HasPrefix(location, "postgres://") || strings.HasPrefix(location, "postgresql://")
}

// Open opens a file, which it creates if need be, or a postgres:// URL, and brings the format up to date.
// Hubs may do so together. A newer format is left untouched, and gives [store.ErrNewer].
func Open(ctx context.Context, location string) (*DB, error) {
	open := openSQLite
	if IsPostgres(location) {
		open = openPostgres
	}
	sql, peers, err := open(ctx, location)
	if err != nil {
		return nil, err
	}
	return &DB{Querier: sql, sql: sql, peers: peers}, nil
}

// Close ends all listening, and releases the database.
func (db *DB) Close() error {
	db.listeners.close()
	return db.sql.Pool.Close()
}

// Library returns the patrons, blocks, passes, failures, usage, settings, programs and troubles.
// Its changes are audited under the name given to [store.DB.As].
func (db *DB) Library() *store.DB { return store.Over(db.sql) }

// Write commits all that change does, or none of it, as the only writer of any process. It is on disk when
// Write returns. change must be quick, and use only tx: PostgreSQL ends a transaction that is silent for
// 3 seconds. After a statement has failed nothing is committed, so test for conflicts with ON CONFLICT.
func (db *DB) Write(ctx context.Context, change func(tx *Tx) error) error {
	return db.write(ctx, db.sql, change)
}

func (db *DB) write(ctx context.Context, on *sqldb.DB, change func(*Tx) error) error {
	var tx Tx
	err := on.Write(ctx, func(sql *sqldb.DB) error {
		tx = Tx{Querier: sql, sql: sql}
		if err := change(&tx); err != nil {
			return err
		}
		return db.peers.beforeCommit(ctx, &tx)
	})
	if err != nil {
		return err
	}
	for _, topic := range tx.topics {
		db.listeners.tell(topic)
	}
	db.peers.afterCommit(&tx)
	return nil
}

// A Tx is the transaction of one [DB.Write]. Use it from one goroutine, and not after Write returns.
type Tx struct {
	Querier
	sql    *sqldb.DB
	topics []string
}

// Library is [DB.Library] inside the transaction, but for imports and Forget.
func (tx *Tx) Library() *store.DB { return store.Over(tx.sql) }

// An Entry is a line of the audit log.
type Entry struct{ Actor, Branch, Action, Subject, Detail string }

// Audit adds e to the audit log, at the present time.
func (tx *Tx) Audit(ctx context.Context, e Entry) error {
	_, err := tx.Exec(ctx, `INSERT INTO audit (at, actor, branch, action, subject, detail) VALUES (?1, ?2, ?3, ?4, ?5, ?6)`,
		time.Now().Unix(), e.Actor, e.Branch, e.Action, e.Subject, e.Detail)
	return err
}
