package store

import (
	"context"

	"carrel/backend/internal/sqldb"
)

type scanner = sqldb.Scanner

// Atomically commits all that change does through tx, or none of it. No other process writes meanwhile.
func (db *DB) Atomically(change func(tx *DB) error) error {
	return db.sql.Write(context.Background(), func(tx *sqldb.DB) error { return change(db.on(tx)) })
}

// on returns db over a transaction or a connection.
func (db *DB) on(sql *sqldb.DB) *DB {
	view := *db
	view.sql = sql
	return &view
}

func (db *DB) exec(query string, args ...any) error { return db.changeRow(nil, query, args...) }

// changeRow runs a statement, and returns ifNone when it changed no row.
func (db *DB) changeRow(ifNone error, query string, args ...any) error {
	n, err := db.sql.Exec(context.Background(), query, args...)
	if err == nil && n == 0 {
		return ifNone
	}
	return err
}

func (db *DB) row(query string, args ...any) scanner {
	return db.sql.Row(context.Background(), query, args...)
}

func (db *DB) each(row func(scanner) error, query string, args ...any) error {
	return db.sql.Each(context.Background(), row, query, args...)
}
