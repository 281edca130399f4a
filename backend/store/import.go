package store

import (
	"context"
	"time"

	"carrel/backend/internal/sqldb"
)

// PatronsImported is the event of a patron file.
const PatronsImported Kind = "patrons_imported"

// Gathered patrons go to the database this many at a time, to spare a server's round trips.
const (
	rowsPerInsert   = 100
	incomingColumns = 9
)

// A Batch gathers patrons in a temporary table, holding no lock, so that writing them all is one quick statement.
// Use it from one goroutine at a time.
type Batch struct {
	*gathering // by pointer, as the released Batch is comparable
}

type gathering struct {
	db      *DB
	release func()
	unsent  []any
}

// Given says which fields an import replaces even with nothing.
type Given struct{ Expires, Blocked, Born, Category bool }

// NewBatch returns an empty batch, which must be closed.
func (db *DB) NewBatch(ctx context.Context) (*Batch, error) {
	conn, release, err := db.sql.Reserve(ctx)
	if err != nil {
		return nil, err
	}
	create := `CREATE TEMP TABLE incoming (
		account TEXT PRIMARY KEY, alias TEXT, card TEXT, name TEXT, pin_hash TEXT, expires TEXT, blocked BOOLEAN, born TEXT, category TEXT)`
	if !conn.Postgres {
		// A commit for each insert costs more as the table grows. A plain BEGIN locks only the temporary database.
		create = `BEGIN; ` + create + ` WITHOUT ROWID`
	}
	if _, err := conn.Exec(ctx, create); err != nil {
		release()
		return nil, err
	}
	return &Batch{&gathering{db: db.on(conn), release: release}}, nil
}

// Close drops what was gathered.
func (b *Batch) Close() { b.release() }

// Add gathers p, who may already be stored under alias, if that is not empty.
func (b *Batch) Add(p Patron, alias string) error {
	b.unsent = append(b.unsent, p.Account, alias, p.Card, p.Name, p.PINHash, p.Expires, p.Blocked, p.Born, p.Category)
	if len(b.unsent) < rowsPerInsert*incomingColumns {
		return nil
	}
	return b.send()
}

func (b *Batch) send() error {
	if len(b.unsent) == 0 {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	err := b.db.sql.Insert(ctx, "incoming", incomingColumns, b.unsent)
	b.unsent = b.unsent[:0]
	return err
}

// Match finds the patrons who are stored already, and returns how many they are. Call it once, after the last Add.
func (b *Batch) Match(ctx context.Context) (known int, err error) {
	if err := b.send(); err != nil {
		return 0, err
	}
	gathered := `COMMIT`
	if b.db.sql.Postgres {
		gathered = `ANALYZE incoming`
	}
	_, err = b.db.sql.Exec(ctx, gathered+`; UPDATE incoming SET account = alias WHERE alias != ''
		AND EXISTS (SELECT 1 FROM patrons WHERE patrons.account = incoming.alias)
		AND NOT EXISTS (SELECT 1 FROM patrons WHERE patrons.account = incoming.account)`)
	if err == nil {
		err = b.db.sql.Row(ctx, `SELECT count(*) FROM incoming JOIN patrons USING (account)`).Scan(&known)
	}
	return known, err
}

// Write stores all of the batch or none. An empty name or hash keeps the stored one,
// and a new patron without a name is called unnamed.
func (b *Batch) Write(ctx context.Context, given Given, unnamed string) error {
	return b.db.sql.WriteBeside(ctx, func(tx *sqldb.DB) error {
		// The last condition spares the disk, and so the lock, the rows that have not changed.
		_, err := tx.Exec(ctx, `INSERT INTO patrons AS p (`+patronColumns+`)
			SELECT account, card, coalesce(nullif(name, ''), ?3), pin_hash, expires, 0, born, category, blocked FROM incoming WHERE true
			ON CONFLICT (account) DO UPDATE SET
				name     = coalesce(nullif(excluded.name, ?3), p.name),
				pin_hash = coalesce(nullif(excluded.pin_hash, ''), p.pin_hash),
				expires  = CASE WHEN ?1 THEN excluded.expires ELSE p.expires END,
				blocked  = CASE WHEN ?2 THEN excluded.blocked ELSE p.blocked END,
				born     = CASE WHEN ?4 THEN excluded.born ELSE p.born END,
				category = CASE WHEN ?5 THEN excluded.category ELSE p.category END
			WHERE excluded.name NOT IN (?3, p.name) OR excluded.pin_hash != ''
				OR ?1 AND excluded.expires != p.expires OR ?2 AND excluded.blocked != p.blocked
				OR ?4 AND excluded.born != p.born OR ?5 AND excluded.category != p.category`, given.Expires, given.Blocked, unnamed, given.Born, given.Category)
		if err != nil {
			return err
		}
		return record(b.db.on(tx), Event{At: time.Now(), Kind: PatronsImported})
	})
}
