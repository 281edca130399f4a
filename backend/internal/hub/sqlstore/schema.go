package sqlstore

import (
	"context"
	"errors"
	"strings"

	"carrel/backend/internal/sqldb"
)

type table struct {
	name    string
	columns []column
	serial  string // the column that counts up, if any
}

type column struct {
	name    string
	boolean bool
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// schema finds the tables that the migrations make, by running them in memory. A server may hold others too.
func schema(ctx context.Context) (tables []table, err error) {
	db := connectSQLite(":memory:", "")
	defer db.Pool.Close()
	db.Pool.SetMaxOpenConns(1) // each would have a database of its own
	if err := migrate(ctx, db); err != nil {
		return nil, err
	}
	err = db.Each(ctx, func(row Scanner) error {
		var name string
		var c column
		var serial bool
		err := row.Scan(&name, &c.name, &c.boolean, &serial)
		if len(tables) == 0 || tables[len(tables)-1].name != name {
			tables = append(tables, table{name: name})
		}
		t := &tables[len(tables)-1]
		if t.columns = append(t.columns, c); serial {
			t.serial = c.name
		}
		return err
	}, `SELECT t.name, c.name, c.type LIKE 'BOOLEAN', c.pk AND t.sql LIKE '%AUTOINCREMENT%'
		FROM sqlite_schema t, pragma_table_info(t.name) c
		WHERE t.type = 'table' AND t.name NOT GLOB 'sqlite_*' AND t.name != ?1 ORDER BY t.name, c.cid`, formatTable)
	return tables, err
}

// withKeysDeferred checks the foreign keys of tables only after change, which may then fill them in any order.
func withKeysDeferred(ctx context.Context, tx *sqldb.DB, tables []table, change func() error) error {
	before, after := `PRAGMA defer_foreign_keys = on`, ""
	if tx.Postgres {
		var names []string
		for _, t := range tables {
			names = append(names, quote(t.name))
		}
		err := tx.Row(ctx, `SELECT
				coalesce(string_agg(format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname), ';'), ''),
				coalesce(string_agg(format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)), ';'), '')
			FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY (?1::text[]::regclass[])`, names).Scan(&before, &after)
		if err != nil {
			return err
		}
	}
	if _, err := tx.Exec(ctx, before); err != nil {
		return err
	}
	if err := change(); err != nil {
		return err
	}
	_, err := tx.Exec(ctx, after)
	return err
}

// copyCounter keeps a key from being used again, even if its row had been deleted.
func copyCounter(ctx context.Context, from, to *sqldb.DB, t table) error {
	last, err := readCounter(ctx, from, t)
	switch {
	case err != nil || last == 0:
	case to.Postgres:
		_, err = to.Exec(ctx, `SELECT setval(pg_get_serial_sequence(?1, ?2), ?3)`, quote(t.name), t.serial, last)
	default:
		_, err = to.Exec(ctx, `DELETE FROM sqlite_sequence WHERE name = ?; INSERT INTO sqlite_sequence VALUES (?, ?)`, t.name, t.name, last)
	}
	return err
}

func readCounter(ctx context.Context, db *sqldb.DB, t table) (int64, error) {
	var highest, issued int64
	var counted bool
	err := db.Row(ctx, `SELECT coalesce(max(`+quote(t.serial)+`), 0) FROM `+quote(t.name)).Scan(&highest)
	if db.Postgres {
		err = errors.Join(err, db.Row(ctx, `SELECT coalesce(pg_sequence_last_value(pg_get_serial_sequence(?1, ?2)), 0)`, quote(t.name), t.serial).Scan(&issued))
		return max(highest, issued), err
	}
	// A terminal's file has no counters.
	err = errors.Join(err, db.Row(ctx, `SELECT count(*) FROM sqlite_schema WHERE name = 'sqlite_sequence'`).Scan(&counted))
	if err == nil && counted {
		err = db.Row(ctx, `SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = ?1`, t.name).Scan(&issued)
	}
	return max(highest, issued), err
}
