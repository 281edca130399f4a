package store

import (
	"context"
	"database/sql"
	sqldriver "database/sql/driver"
	"errors"
	"time"
)

// PatronsImported is the event of a patron file.
const PatronsImported Kind = "patrons_imported"

// A Batch gathers patrons in memory, holding no lock, so that writing them all is one quick statement.
// Use it from one goroutine at a time.
type Batch struct {
	conn *sql.Conn
	add  *sql.Stmt
}

// Given says which fields an import replaces even with nothing.
type Given struct{ Expires, Blocked bool }

// NewBatch returns an empty batch, which must be closed.
func (db *DB) NewBatch(ctx context.Context) (*Batch, error) {
	conn, err := db.sql.Conn(ctx)
	if err != nil {
		return nil, err
	}
	b := &Batch{conn: conn}
	// A commit for each row costs more as the table grows. A plain BEGIN locks only the temporary database.
	_, err = conn.ExecContext(ctx, `BEGIN; CREATE TEMP TABLE incoming (
		account TEXT PRIMARY KEY, alias TEXT, card TEXT, name TEXT, pin_hash TEXT, expires TEXT, blocked INTEGER) WITHOUT ROWID`)
	if err == nil {
		b.add, err = conn.PrepareContext(ctx, `INSERT INTO incoming VALUES (?, ?, ?, ?, ?, ?, ?)`)
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Close drops what was gathered, by keeping its connection out of the pool.
func (b *Batch) Close() {
	if b.add != nil {
		_ = b.add.Close()
	}
	_ = b.conn.Raw(func(any) error { return sqldriver.ErrBadConn })
}

// Add gathers p, who may already be stored under alias, if that is not empty.
func (b *Batch) Add(p Patron, alias string) error {
	_, err := b.add.Exec(p.Account, alias, p.Card, p.Name, p.PINHash, p.Expires, p.Blocked)
	return err
}

// Match finds the patrons who are stored already, and returns how many they are. Call it once, after the last Add.
func (b *Batch) Match(ctx context.Context) (known int, err error) {
	_, err = b.conn.ExecContext(ctx, `COMMIT; UPDATE incoming SET account = alias
		WHERE alias IN (SELECT account FROM patrons) AND account NOT IN (SELECT account FROM patrons)`)
	if err == nil {
		err = b.conn.QueryRowContext(ctx, `SELECT count(*) FROM incoming JOIN patrons USING (account)`).Scan(&known)
	}
	return known, err
}

// Write stores all of the batch or none. An empty name or hash keeps the stored one,
// and a new patron without a name is called unnamed.
func (b *Batch) Write(ctx context.Context, given Given, unnamed string) error {
	tx, err := b.conn.BeginTx(context.WithoutCancel(ctx), nil)
	if err != nil {
		return err
	}
	// The last condition spares the disk, and so the lock, the rows that have not changed.
	_, err = tx.ExecContext(ctx, `INSERT INTO patrons (`+patronColumns+`)
		SELECT account, card, iif(name = '', ?3, name), pin_hash, expires, 0, blocked FROM incoming WHERE true
		ON CONFLICT DO UPDATE SET
			name     = iif(excluded.name = ?3, name, excluded.name),
			pin_hash = iif(excluded.pin_hash = '', pin_hash, excluded.pin_hash),
			expires  = iif(?1, excluded.expires, expires),
			blocked  = iif(?2, excluded.blocked, blocked)
		WHERE excluded.name NOT IN (?3, name) OR excluded.pin_hash != ''
			OR ?1 AND excluded.expires != expires OR ?2 AND excluded.blocked != blocked`, given.Expires, given.Blocked, unnamed)
	if err == nil {
		err = record(tx, Event{At: time.Now(), Kind: PatronsImported})
	}
	if err != nil {
		return errors.Join(err, tx.Rollback())
	}
	return tx.Commit()
}
