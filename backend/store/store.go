// Package store keeps Carrel's data in SQLite. Start with [Open]; the schema is
// in migrations/. Several processes may have one database open at once.
// A hub keeps the same tables in a database of its own: see [Over].
package store

import (
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/mattn/go-sqlite3"

	"carrel/backend/internal/sqldb"
)

// Why a database cannot be used, and why a row cannot be found or added.
var (
	ErrDamaged  = errors.New("the database is damaged")
	ErrNewer    = errors.New("the database is from a newer Carrel")
	ErrNotFound = sqldb.ErrNotFound
	ErrExists   = errors.New("already exists")
)

const writable = "mode=rw&_journal_mode=WAL&_synchronous=FULL&_busy_timeout=5000&_foreign_keys=on&_secure_delete=on"

// driver keeps temporary tables, which hold patrons' data, off the disk. The DSN has no option for that.
const driver = "sqlite3-carrel"

func init() {
	sql.Register(driver, &sqlite3.SQLiteDriver{ConnectHook: func(conn *sqlite3.SQLiteConn) error {
		_, err := conn.Exec(`PRAGMA temp_store = MEMORY`, nil)
		return err
	}})
}

// DB is an open database. It is safe for concurrent use.
type DB struct {
	sql  *sqldb.DB
	path string // empty on a hub

	actor, terminal string // see [DB.As] and [DB.At]
}

// Open opens the database at path, creating it if there is none, and brings its
// format up to date. A file that is damaged or newer is left as it is.
func Open(path string) (*DB, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		if err := create(path); err != nil {
			return nil, fmt.Errorf("create %s: %w", path, err)
		}
	}
	switch err := inspect(path); {
	case errors.Is(err, ErrDamaged):
		return nil, fmt.Errorf("%w. %s was left untouched: use `carrel restore`, or move it away to set up afresh", err, path)
	case errors.Is(err, ErrNewer):
		return nil, fmt.Errorf("%w. %s was left untouched: install the newer Carrel", err, path)
	case err != nil:
		return nil, fmt.Errorf("read %s: %w", path, err)
	}
	return openWritable(path)
}

// Close releases the database, unless it is a hub's, which the hub closes.
func (db *DB) Close() error {
	if db.OnHub() {
		return nil
	}
	return db.sql.Pool.Close()
}

// Check looks for damage that has come to a terminal's file since it was opened.
func (db *DB) Check() error { return inspect(db.path) }

// CopyTo writes a consistent copy of a terminal's file to a new one, without holding up writers.
func (db *DB) CopyTo(path string) error {
	_, err := db.sql.Pool.Exec(`VACUUM INTO ?`, path)
	return err
}

// create makes the file appear whole or not at all. An empty file is therefore
// always damage, and never an invitation to choose a new staff password.
func create(path string) error {
	draft, err := os.CreateTemp(filepath.Dir(path), "new-*.db")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	if err := draft.Close(); err != nil {
		return err
	}
	db, err := openWritable(draft.Name())
	if err != nil {
		return err
	}
	if err := db.Close(); err != nil {
		return err
	}
	// Unlike a rename, a link never replaces what another process has just made.
	err = os.Link(draft.Name(), path)
	if err != nil && !errors.Is(err, fs.ErrExist) {
		return os.Rename(draft.Name(), path) // a file system without links
	}
	return nil
}

// inspect judges the file through a connection that cannot write to it.
func inspect(path string) error {
	db, err := connect(path, "mode=ro&_busy_timeout=5000")
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()

	var owner, version int
	var verdict string
	err = db.row(`SELECT * FROM pragma_application_id, pragma_user_version`).Scan(&owner, &version)
	if err == nil && version > len(migrations) {
		return fmt.Errorf("%w (format %d; this one reads up to %d)", ErrNewer, version, len(migrations))
	}
	if err == nil {
		err = db.row(`PRAGMA quick_check(1)`).Scan(&verdict)
	}
	cause, _ := errors.AsType[sqlite3.Error](err)
	switch {
	case cause.Code == sqlite3.ErrCorrupt || cause.Code == sqlite3.ErrNotADB:
		return fmt.Errorf("%w (%w)", ErrDamaged, err)
	case err != nil:
		return err
	case verdict != "ok":
		return fmt.Errorf("%w (%s)", ErrDamaged, strings.Join(strings.Fields(verdict), " "))
	case owner != applicationID || version < 1:
		return fmt.Errorf("%w (it is empty, or not Carrel's)", ErrDamaged)
	}
	return nil
}

func openWritable(path string) (*DB, error) {
	db, err := connect(path, writable)
	if err != nil {
		return nil, err
	}
	if err := db.migrate(); err != nil {
		return nil, errors.Join(fmt.Errorf("open %s: %w", path, err), db.Close())
	}
	return db, nil
}

func connect(path, options string) (*DB, error) {
	escaped := (&url.URL{Path: filepath.ToSlash(path)}).EscapedPath()
	pool, err := sql.Open(driver, "file:"+escaped+"?"+options)
	return &DB{sql: sqldb.New(pool, sqldb.Options{}), path: path}, err
}
