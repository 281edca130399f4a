package store

import "carrel/backend/internal/sqldb"

// Over returns the store within a hub's database or transaction. It has every table
// of a terminal's but the event log, whose place the hub's audit log takes.
func Over(hub *sqldb.DB) *DB { return &DB{sql: hub} }

// OnHub reports whether db came from [Over].
func (db *DB) OnHub() bool { return db.sql.Shared }

// As returns db with the name under which a hub audits its changes.
func (db *DB) As(actor string) *DB {
	view := *db
	view.actor = actor
	return &view
}

// At returns db with the terminal at which a hub counts failed sign-ins.
func (db *DB) At(terminal string) *DB {
	view := *db
	view.terminal = terminal
	return &view
}
