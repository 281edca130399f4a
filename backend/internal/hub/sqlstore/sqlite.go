package sqlstore

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
	"github.com/mattn/go-sqlite3"

	"carrel/backend/internal/sqldb"
	"carrel/backend/store"
)

const (
	// storeDriver is registered by package store. It keeps temporary tables off the disk.
	storeDriver = "sqlite3-carrel"
	readOnly    = "mode=ro&_busy_timeout=5000"
	writable    = "mode=rw&_journal_mode=WAL&_synchronous=FULL&_busy_timeout=5000&_foreign_keys=on&_secure_delete=on&_stmt_cache_size=128"

	mostConnections = 8
)

func openSQLite(ctx context.Context, path string) (*sqldb.DB, peers, error) {
	if strings.Contains(path, "://") || strings.Contains(path, "password=") { // not quoted, as it may hold a password
		return nil, nil, errors.New("the database is neither a file nor PostgreSQL: give a path, or postgres://USER@HOST/NAME")
	}
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, nil, err
	}
	lock := flock.New(path + ".lock")
	if _, err := lock.TryLockContext(ctx, 10*time.Millisecond); err != nil {
		return nil, nil, fmt.Errorf("open the database: %w: its folder must exist, and this account must be able to write there", err)
	}
	defer lock.Close()

	// SQLite would let everyone read a file that it made.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		err = file.Close()
	} else if errors.Is(err, fs.ErrExist) {
		err = inspect(ctx, path)
	}
	if err != nil {
		return nil, nil, err
	}
	db := connectSQLite(path, writable)
	if err := migrate(ctx, db); err != nil {
		return nil, nil, errors.Join(err, db.Pool.Close())
	}
	return db, newPipes(path), nil
}

// inspect refuses another program's file, through a connection that cannot write to it.
func inspect(ctx context.Context, path string) error {
	db := connectSQLite(path, readOnly)
	defer db.Pool.Close()
	var foreign bool
	err := db.Row(ctx, `SELECT count(*) > 0 AND NOT max(name = ?1) FROM sqlite_schema`, formatTable).Scan(&foreign)
	if err == nil && foreign {
		return fmt.Errorf("%s is not a hub's database, and was left untouched: name another file", path)
	}
	return err
}

func connectSQLite(path, options string) *sqldb.DB {
	escaped := (&url.URL{Path: filepath.ToSlash(path)}).EscapedPath()
	pool, _ := sql.Open(storeDriver, "file:"+escaped+"?"+options) // fails only for an unknown driver
	pool.SetMaxOpenConns(mostConnections)
	pool.SetMaxIdleConns(mostConnections)
	return sqldb.New(pool, sqldb.Options{Shared: true, Explain: func(err error) error { return explainSQLite(path, err) }})
}

func explainSQLite(path string, err error) error {
	var fix string
	switch cause, _ := errors.AsType[sqlite3.Error](err); {
	case cause.Code == sqlite3.ErrCorrupt, cause.Code == sqlite3.ErrNotADB:
		return fmt.Errorf("%w: %w (%w): keep %s, and run `carrel-hub restore` on an empty folder", ErrUnavailable, store.ErrDamaged, err, path)
	case cause.Code == sqlite3.ErrFull:
		fix = "make room on the disk that holds " + path
	case cause.Code == sqlite3.ErrIoErr:
		fix = "check that the disk that holds " + path + " works and has room"
	case cause.Code == sqlite3.ErrReadonly, cause.Code == sqlite3.ErrCantOpen:
		fix = "let this account write to " + path + " and its folder"
	case cause.Code == sqlite3.ErrBusy, errors.Is(err, sqldb.ErrBusy):
		fix = "try again, or end the program that is writing to " + path
	default:
		return err
	}
	return fmt.Errorf("%w (%w): %s", ErrUnavailable, err, fix)
}
