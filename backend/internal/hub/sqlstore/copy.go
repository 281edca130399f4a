package sqlstore

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"carrel/backend/internal/sqldb"
	"carrel/backend/store"
)

const valuesPerInsert = 2000

// terminalTables are those that a hub takes over from a terminal's file.
var terminalTables = []string{"terminal", "settings", "programs", "patrons", "blocks", "blocked_names", "passes", "usage", "failures"}

// CopyTo writes every table, as of one moment, to a new SQLite file. It holds up no writer.
func (db *DB) CopyTo(ctx context.Context, path string) error {
	from, release, err := db.sql.Reserve(ctx)
	if err != nil {
		return err
	}
	defer release()
	if !from.Postgres {
		_, err := from.Exec(ctx, `VACUUM INTO ?1`, path)
		return err
	}
	to, err := Open(ctx, path)
	if err != nil {
		return err
	}
	if _, err = from.Exec(ctx, `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY`); err == nil {
		err = to.fill(ctx, from, nil, nil)
	}
	return errors.Join(err, to.Close())
}

// Load takes all of from's rows, or none. If db holds a library already, it returns [store.ErrExists].
// Nothing may write to from meanwhile.
func (db *DB) Load(ctx context.Context, from *DB) error { return db.fill(ctx, from.sql, nil, nil) }

// Adopt is [DB.Load] from a terminal's file in the newest format, with finish as part of the same transaction.
func (db *DB) Adopt(ctx context.Context, terminalFile string, finish func(*Tx) error) error {
	from := connectSQLite(terminalFile, readOnly)
	defer from.Pool.Close()
	return db.fill(ctx, from, terminalTables, finish)
}

// fill replaces the named tables, or with nil every one and its counter.
func (db *DB) fill(ctx context.Context, from *sqldb.DB, only []string, finish func(*Tx) error) error {
	tables, err := schema(ctx)
	if err != nil {
		return err
	}
	if only != nil {
		tables = slices.DeleteFunc(tables, func(t table) bool { return !slices.Contains(only, t.name) })
	}
	to, release, err := db.sql.Reserve(ctx)
	if err != nil {
		return err
	}
	defer release()
	return db.write(ctx, to, func(tx *Tx) error {
		if _, err := tx.Library().Terminal(); err == nil {
			return store.ErrExists
		} else if !errors.Is(err, store.ErrNotFound) {
			return err
		}
		err := withKeysDeferred(ctx, tx.sql, tables, func() error { return replace(ctx, from, tx.sql, tables) })
		if err != nil || finish == nil {
			return err
		}
		return finish(tx)
	})
}

func replace(ctx context.Context, from, to *sqldb.DB, tables []table) error {
	for _, t := range tables { // a migration may have added rows
		if _, err := to.Exec(ctx, `DELETE FROM `+quote(t.name)); err != nil {
			return err
		}
	}
	for _, t := range tables {
		err := copyRows(ctx, from, to, t)
		if err == nil && t.serial != "" {
			err = copyCounter(ctx, from, to, t)
		}
		if err != nil {
			return fmt.Errorf("copy the table %s: %w", t.name, err)
		}
	}
	return nil
}

func copyRows(ctx context.Context, from, to *sqldb.DB, t table) error {
	var names []string
	var values []any
	row, into := make([]any, len(t.columns)), make([]any, len(t.columns))
	for i, c := range t.columns {
		if names, into[i] = append(names, quote(c.name)), &row[i]; c.boolean {
			into[i] = boolean{&row[i]}
		}
	}
	list := strings.Join(names, ", ")
	send := func() error {
		defer func() { values = values[:0] }()
		return to.Insert(ctx, quote(t.name)+" ("+list+")", len(row), values)
	}
	err := from.Each(ctx, func(s Scanner) error {
		if err := s.Scan(into...); err != nil {
			return err
		}
		if values = append(values, row...); len(values) < valuesPerInsert {
			return nil
		}
		return send()
	}, `SELECT `+list+` FROM `+quote(t.name))
	if err != nil || len(values) == 0 {
		return err
	}
	return send()
}

// boolean scans a terminal's 0 or 1 as what PostgreSQL takes.
type boolean struct{ value *any }

func (b boolean) Scan(stored any) error {
	if n, ok := stored.(int64); ok {
		stored = n != 0
	}
	*b.value = stored
	return nil
}
