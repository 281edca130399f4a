package sqlstore

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/store"
)

func errOf[T any](_ T, err error) error { return err }

func number(t *testing.T, db Querier, query string, args ...any) (n int64) {
	t.Helper()
	must(t, db.Row(t.Context(), query, args...).Scan(&n))
	return n
}

func says(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got %v, want %q", err, text)
	}
}

func TestHubsStartTogetherAndWriteOneAtATime(t *testing.T) {
	sqltest.Each(t, func(t *testing.T, location string) {
		ctx := t.Context()
		readThenWrite := func(tx *Tx) error {
			var n int
			err := tx.Row(ctx, `SELECT count(*) FROM blocks`).Scan(&n)
			return errors.Join(err, errOf(tx.Exec(ctx, `INSERT INTO blocks VALUES (?1)`, fmt.Sprint(n))))
		}
		var hubs sync.WaitGroup
		for range 3 {
			hubs.Go(func() {
				db := got(Open(ctx, location))
				defer db.Close()
				for range 20 {
					if err := db.Write(ctx, readThenWrite); err != nil {
						t.Error(err)
					}
				}
			})
		}
		hubs.Wait()

		db := open(t, location)
		same(t, number(t, db, `SELECT count(*) FROM blocks WHERE account != '?1' AND account != ?1`, "x\x00\xff"), 60)
		must(t, errOf(db.Exec(ctx, `INSERT INTO hub_format (version_id, is_applied) VALUES (999, TRUE)`)))
		refused(t, errOf(Open(ctx, location)), store.ErrNewer)
	})
}

func TestFailedWriteLeavesNothing(t *testing.T) {
	sqltest.Each(t, func(t *testing.T, location string) {
		db := open(t, location)
		db.Listen(t.Context(), func(topic string) { t.Errorf("heard %q", topic) })
		for name, spoil := range map[string]func(tx *Tx, cancel func()) error{
			"error":     func(*Tx, func()) error { return errors.ErrUnsupported },
			"panic":     func(*Tx, func()) error { panic("a bug") },
			"cancelled": func(_ *Tx, cancel func()) error { cancel(); return nil },
			"ignored": func(tx *Tx, _ func()) error {
				_, _ = tx.Exec(t.Context(), `INSERT INTO blocks VALUES ('1')`)
				return nil
			},
		} {
			func() {
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				defer func() { same(t, recover() != nil, name == "panic") }()
				err := db.Write(ctx, func(tx *Tx) error {
					tx.Notify(name)
					must(t, tx.Library().Block("1"), tx.Audit(ctx, Entry{}))
					return spoil(tx, cancel)
				})
				if err == nil || errors.Is(err, ErrUnavailable) {
					t.Errorf("%s: %v", name, err)
				}
			}()
			same(t, number(t, db, `SELECT (SELECT count(*) FROM blocks) + (SELECT count(*) FROM audit)`), 0)
		}
		must(t, db.Library().Block("1"))
	})
}

func TestOtherFilesAndBadLocationsAreRefused(t *testing.T) {
	terminal := filepath.Join(t.TempDir(), "carrel.db")
	must(t, got(store.Open(terminal)).Close())
	before := got(os.ReadFile(terminal))
	says(t, errOf(Open(t.Context(), terminal)), "not a hub's database")
	same(t, bytes.Equal(before, got(os.ReadFile(terminal))), true)

	server := got(url.Parse(sqltest.Postgres(t)))
	right, _ := server.User.Password()
	for location, want := range map[string]string{
		"postgres://carrel:hunter2@" + server.Host + server.Path:      "check the user and the password",
		"postgres://carrel:" + right + "@" + server.Host + "/missing": "createdb",
		"postgres://carrel:hunter2%@" + server.Host:                   "%XX",
		"postgres://" + server.Host + "/hunter2@" + server.Host:       "%XX",
		"mysql://carrel:hunter2@" + server.Host:                       "neither a file nor",
		filepath.Join(t.TempDir(), "missing", "hub.db"):               "folder must exist",
	} {
		err := errOf(Open(t.Context(), location))
		says(t, err, want)
		same(t, strings.Contains(err.Error(), "hunter2") || strings.Contains(err.Error(), right), false)
	}
}

func TestFullDiskIsRefusedAndLosesNothing(t *testing.T) {
	db := open(t, filepath.Join(t.TempDir(), "hub.db"))
	db.sql.Pool.SetMaxOpenConns(1) // the limit below is a connection's
	must(t, db.Library().Block("1"))
	number(t, db, `PRAGMA max_page_count = 1`)
	err := db.Library().Block(strings.Repeat("2", 1<<20))
	refused(t, err, ErrUnavailable)
	says(t, err, "make room")
	must(t, db.Library().Block("3"))
	same(t, got(db.Library().Blocks()), []string{"1", "3"})
}

func TestFrozenHubLosesTheLock(t *testing.T) {
	t.Parallel() // it waits for the server's own clock
	location := sqltest.Postgres(t)
	frozen, other := open(t, location), open(t, location)
	refused(t, frozen.Write(t.Context(), func(tx *Tx) error {
		must(t, tx.Library().Block("1"), other.Library().Block("2"))
		return nil
	}), ErrUnavailable)
	same(t, got(frozen.Library().Blocks()), []string{"2"})
}

func TestImportOnPostgresNeedsNoWriteLock(t *testing.T) {
	db := open(t, sqltest.Postgres(t))
	b := got(db.Library().As("ann").NewBatch(t.Context()))
	defer b.Close()
	must(t, db.Write(t.Context(), func(*Tx) error {
		return errors.Join(b.Add(store.Patron{Account: "1"}, ""), errOf(b.Match(t.Context())), b.Write(t.Context(), store.Given{}, ""))
	}))
	same(t, number(t, db, `SELECT count(*) FROM audit WHERE actor = 'ann' AND action = 'patrons_imported'`), 1)
}

func TestHubForgetsADayOnceItIsOverEverywhere(t *testing.T) {
	library := open(t, filepath.Join(t.TempDir(), "hub.db")).Library()
	must(t, library.AddUsage("u", "2026-03-01", time.Minute), library.Forget(time.Date(2026, 3, 2, 11, 59, 0, 0, time.UTC), 0))
	same(t, got(library.Usage("u", "2026-03-01")), time.Minute)
}

func TestCopyKeepsCountersAndForeignKeys(t *testing.T) {
	ctx, from := t.Context(), open(t, filepath.Join(t.TempDir(), "hub.db"))
	must(t, from.Library().SetUp(store.Terminal{}, nil, []store.Program{{Name: "kept"}, {Name: "removed"}}),
		from.Library().RemoveProgram("removed"), from.Library().BlockName("AB", "A-B"))
	server, path := open(t, sqltest.Postgres(t)), filepath.Join(t.TempDir(), "copy.db")
	must(t, server.Load(ctx, from), server.CopyTo(ctx, path))
	refused(t, server.Load(ctx, from), store.ErrExists)
	for _, db := range []*DB{server, open(t, path)} {
		for _, table := range got(schema(ctx)) {
			count := `SELECT count(*) FROM ` + quote(table.name)
			same(t, number(t, db, count), number(t, from, count))
		}
		must(t, db.Library().AddProgram(store.Program{Name: "next"}), db.Library().Unblock("AB"))
		same(t, number(t, db, `SELECT max(id) FROM programs`), 3)
		same(t, number(t, db, `SELECT count(*) FROM blocked_names`), 0)
	}
}
