package sqlstore

import (
	"errors"
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/store"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// got returns value, which must have come without an error.
func got[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("-want +got:\n%s", diff)
	}
}

func refused(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("got %v, want %v", err, want)
	}
}

func open(t testing.TB, location string) *DB {
	t.Helper()
	db, err := Open(t.Context(), location)
	must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

// TestStore is the one suite of package store's behaviour. Its parts use different rows, and share a database.
func TestStore(t *testing.T) {
	suite := func(t *testing.T, db *store.DB) {
		for name, part := range map[string]func(*testing.T, *store.DB){
			"patrons": patrons, "blocks": blocks, "passes": passes, "failures": failures,
			"settings": settings, "import": batch, "forget": forget, "atomically": atomically,
		} {
			t.Run(name, func(t *testing.T) { part(t, db) })
		}
	}
	t.Run("terminal", func(t *testing.T) {
		db := got(store.Open(filepath.Join(t.TempDir(), "carrel.db")))
		defer db.Close()
		suite(t, db)
	})
	sqltest.Each(t, func(t *testing.T, location string) { suite(t, open(t, location).Library()) })
}

func patrons(t *testing.T, db *store.DB) {
	ann := store.Patron{Account: "P1", Card: "p-1", Name: `100% O'Neill \ ?1`, PINHash: "h", Expires: "2030-01-01", IdleTimeout: time.Minute, Blocked: true}
	must(t, db.AddPatrons(ann, store.Patron{Account: "P2", Card: "p-2", Name: "Zoë"}))
	refused(t, db.AddPatrons(store.Patron{Account: "P3"}, ann), store.ErrExists)
	_, err := db.Patron("P3")
	refused(t, err, store.ErrNotFound)
	for search, want := range map[string]int{"%": 1, "_": 0, `\`: 1, "o'n": 1, "zoë": 1, "' OR 1=1 --": 0, "P-": 2, "\xffq": 0, "q\x00q": 0} {
		same(t, len(got(db.Patrons(search, -1))), want)
	}
	same(t, got(db.Patrons("p-", 1)), []store.Patron{ann})

	must(t, db.ChangePatron(store.Patron{Account: "P1", Card: "p-1", Name: "Ann"}), db.RemovePatron("P2"))
	same(t, got(db.Patron("P1")), store.Patron{Account: "P1", Card: "p-1", Name: "Ann", PINHash: "h", Blocked: true})
	refused(t, db.RemovePatron("P2"), store.ErrNotFound)
	same(t, got(db.Blocked("P1")), true)
	must(t, db.Unblock("P1"))
	same(t, got(db.Blocked("P1")), false)
}

func blocks(t *testing.T, db *store.DB) {
	must(t, db.Block("7"), db.BlockName("7", "SEVEN"), db.BlockName("AB", "A-B"), db.BlockName("AB", "AB-"))
	same(t, got(db.NameBlocked("7", "OTHER")), true)
	same(t, got(db.NameBlocked("AB", "AB")), false)
	same(t, got(db.UnblockName("AB", "AB")), false)
	same(t, got(db.UnblockName("AB", "AB-")), true)
	same(t, got(db.UnblockName("AB", "A-B")), false)
	same(t, got(db.Blocks()), []string{"7", "A-B"})
	must(t, db.Block("AB"), db.Unblock("7"))
	same(t, got(db.Blocks()), []string{"AB"})
}

func passes(t *testing.T, db *store.DB) {
	old, pass := store.Pass{Code: "001", Day: "2026-01-01"}, store.Pass{Code: "002", PINSum: "s", Minutes: 30, Day: "2026-02-01"}
	must(t, db.AddPatrons(store.Patron{Account: "003"}), db.AddPasses([]store.Pass{old}, ""), db.AddPasses([]store.Pass{pass}, "2026-01-02"))
	refused(t, db.AddPasses([]store.Pass{old, pass}, ""), store.ErrExists)
	refused(t, db.AddPasses([]store.Pass{{Code: "003"}}, ""), store.ErrExists)
	_, err := db.Pass("001")
	refused(t, err, store.ErrNotFound)
	must(t, db.MarkPass("002", true))
	refused(t, db.MarkPass("002", true), store.ErrNotFound)
	pass.Used = true
	same(t, got(db.Pass("002")), pass)
}

func failures(t *testing.T, db *store.DB) {
	at := time.Unix(4e9, 0) // later than any other part's, and than 32 bits hold
	second := store.Failures{Count: 2, Last: at.Add(time.Second)}
	must(t, db.PutFailures("a", store.Failures{Count: 1, Last: at}, time.Time{}), db.PutFailures("a", second, time.Time{}),
		db.PutFailures("b", store.Failures{Count: 1, Last: at}, time.Time{}))
	same(t, got(db.Failures("a")), second)
	same(t, got(db.NthLatestFailure(2, second.Last)), at)
	must(t, db.ClearFailures("a"))
	same(t, got(db.Failures("a")), store.Failures{})
	same(t, got(db.NthLatestFailure(1, second.Last)), at)
}

func settings(t *testing.T, db *store.DB) {
	site, editor := store.Program{Name: "École", URL: "https://example.org"}, store.Program{Name: "Editor", Command: []string{"ed", "-p"}}
	must(t, db.SetUp(store.Terminal{KeyRef: "r", StaffHash: "h"}, map[string]string{"a": "1", "b": "2"}, []store.Program{editor}), db.SetStaffHash("h2"))
	refused(t, db.SetUp(store.Terminal{}, nil, nil), store.ErrExists)
	same(t, got(db.Terminal()), store.Terminal{KeyRef: "r", StaffHash: "h2"})
	must(t, db.SaveSettings(map[string]string{"a": "3"}, []store.Program{site, editor}))
	same(t, got(db.Settings()), map[string]string{"a": "3", "b": "2"})
	refused(t, db.AddProgram(store.Program{Name: "EDITOR"}), store.ErrExists)
	same(t, got(db.Programs()), []store.Program{site, editor})

	topic := store.ProgramTopic("École")
	must(t, db.NoteOutcome(topic, errors.New("one")), db.NoteOutcome(topic, errors.New("two")), db.NoteOutcome("x", errors.New("x")), db.NoteOutcome("x", nil))
	same(t, got(db.Troubles())[0].Detail, "two")
	must(t, db.RemoveProgram("ÉCOLE"))
	same(t, len(got(db.Troubles())), 0)
	same(t, got(db.Programs()), []store.Program{editor})
}

func batch(t *testing.T, db *store.DB) {
	must(t, db.AddPatrons(store.Patron{Account: "I-SHORT", Card: "short", Name: "Kept", PINHash: "h", Expires: "2030-01-01", Blocked: true}))
	b := got(db.NewBatch(t.Context()))
	defer b.Close()
	for i := range 250 {
		must(t, b.Add(store.Patron{Account: fmt.Sprint("I-", i), PINHash: "new"}, ""))
	}
	must(t, b.Add(store.Patron{Account: "I-LONG"}, "I-SHORT"))
	same(t, got(b.Match(t.Context())), 1)
	must(t, db.AddUsage("no lock is held", "2999-01-01", time.Second))
	must(t, b.Write(t.Context(), store.Given{Blocked: true}, "Patron"))
	same(t, len(got(db.Patrons("I-", -1))), 251)
	same(t, got(db.Patron("I-249")), store.Patron{Account: "I-249", Name: "Patron", PINHash: "new"})
	same(t, got(db.Patron("I-SHORT")), store.Patron{Account: "I-SHORT", Card: "short", Name: "Kept", PINHash: "h", Expires: "2030-01-01"})
}

func forget(t *testing.T, db *store.DB) {
	now := time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	must(t, db.AddUsage("u", "2026-03-01", time.Minute), db.AddUsage("u", "2026-03-02", time.Minute), db.AddUsage("u", "2026-03-02", time.Second),
		db.PutFailures("old", store.Failures{Count: 1, Last: now.Add(-24 * time.Hour)}, time.Time{}),
		db.PutFailures("new", store.Failures{Count: 1, Last: now.Add(-23 * time.Hour)}, time.Time{}),
		db.Forget(now, time.Hour))
	same(t, got(db.Usage("u", "2026-03-01")), 0)
	same(t, got(db.Usage("u", "2026-03-02")), 61*time.Second)
	same(t, got(db.Failures("old")).Count, 0)
	same(t, got(db.Failures("new")).Count, 1)
	same(t, got(db.NthLatestFailure(2, now)), time.Time{})
}

func atomically(t *testing.T, db *store.DB) {
	must(t, db.Atomically(func(tx *store.DB) error {
		must(t, tx.AddPatrons(store.Patron{Account: "A1"}))
		refused(t, tx.AddPatrons(store.Patron{Account: "A2"}, store.Patron{Account: "A1"}), store.ErrExists)
		return nil
	}))
	refused(t, db.Atomically(func(tx *store.DB) error { return errors.Join(tx.RemovePatron("A1"), errors.ErrUnsupported) }), errors.ErrUnsupported)
	same(t, got(db.Patron("A1")).Account, "A1")
	_, err := db.Patron("A2")
	refused(t, err, store.ErrNotFound)
}
