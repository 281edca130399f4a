package store

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
	"time"
)

func open(t *testing.T, path string) *DB {
	t.Helper()
	db, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestUnusableFilesAreReportedAndLeftUntouched(t *testing.T) {
	for name, c := range map[string]struct {
		spoil func(file []byte) []byte
		want  error
	}{
		"empty":          {func([]byte) []byte { return nil }, ErrDamaged},
		"not a database": {func([]byte) []byte { return bytes.Repeat([]byte("text "), 999) }, ErrDamaged},
		"cut short":      {func(f []byte) []byte { return f[:len(f)/2] }, ErrDamaged},
		"a page zeroed":  {func(f []byte) []byte { clear(f[len(f)-4096:]); return f }, ErrDamaged},
		"another's":      {func(f []byte) []byte { f[68] = 0; return f }, ErrDamaged}, // application_id
		"newer":          {func(f []byte) []byte { f[63] = 99; return f }, ErrNewer},  // user_version
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "carrel.db")
			db := open(t, path)
			patrons := make([]Patron, 2000)
			for i := range patrons {
				patrons[i].Account = strconv.Itoa(i)
			}
			must(t, errors.Join(db.AddPatrons(patrons...), db.Close()))
			before, err := os.ReadFile(path)
			must(t, err)
			before = c.spoil(before)
			must(t, os.WriteFile(path, before, 0o600))

			if _, err := Open(path); !errors.Is(err, c.want) {
				t.Fatalf("Open: %v, want %v", err, c.want)
			}
			if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
				t.Fatal("the file was changed")
			}
		})
	}
}

func TestOddFolderNamesAreNotReadAsOptions(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "Bibliothèque #1 100%")
	must(t, os.Mkdir(dir, 0o700))
	must(t, open(t, filepath.Join(dir, "carrel.db")).SaveSettings(map[string]string{"a": "b"}, nil))
	if got, err := open(t, filepath.Join(dir, "carrel.db")).Settings(); got["a"] != "b" {
		t.Fatalf("settings = %v, %v", got, err)
	}
}

func TestOnlyOneOfSeveralSetUpsWins(t *testing.T) {
	path := filepath.Join(t.TempDir(), "carrel.db")
	var all sync.WaitGroup
	for i := range 4 {
		all.Go(func() {
			db, err := Open(path)
			if err != nil {
				t.Error(err)
				return
			}
			defer func() { _ = db.Close() }()
			if err := db.SetUp(Terminal{}, nil, nil, Patron{Account: strconv.Itoa(i)}); err != nil && !errors.Is(err, ErrExists) {
				t.Error(err)
			}
		})
	}
	all.Wait()
	if patrons, err := open(t, path).Patrons("", -1); len(patrons) != 1 {
		t.Fatalf("patrons = %v, %v", patrons, err)
	}
}

func TestSearchTextStaysText(t *testing.T) {
	db := open(t, filepath.Join(t.TempDir(), "carrel.db"))
	must(t, db.AddPatrons(Patron{Account: "1", Name: "100% O'Neill"}, Patron{Account: "2", Name: "Other"}))
	for search, want := range map[string]int{"%": 1, "_": 0, "o'n": 1, "' OR 1=1 --": 0, "": 2} {
		if got, err := db.Patrons(search, 10); err != nil || len(got) != want {
			t.Errorf("%q found %v, %v; want %d", search, got, err, want)
		}
	}
}

func TestAbandonedSessionGetsOneEnding(t *testing.T) {
	db := open(t, filepath.Join(t.TempDir(), "carrel.db"))
	now := time.Now()
	must(t, db.Record(Event{At: now, Kind: SessionStarted}))
	for _, want := range []bool{true, false} {
		if got, err := db.EndAbandonedSession("fault"); got != want || err != nil {
			t.Fatalf("ended = %v, %v; want %v", got, err, want)
		}
	}
	events, err := db.Events(now, now.Add(time.Second))
	if len(events) != 2 || events[1].Kind != SessionEnded || events[1].Reason != "fault" {
		t.Fatalf("events = %v, %v", events, err)
	}
}

func TestForgottenHashesLeaveBothFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "carrel.db")
	db, now := open(t, path), time.Now()
	must(t, db.Atomically(func(tx *DB) (err error) {
		for i := range 1500 { // enough to split pages
			at, name := now.Add(-time.Hour), "old-hash-"
			if i%3 == 0 {
				at, name = at.Add(time.Second), "new-hash-"
			}
			err = errors.Join(err, record(tx, Event{At: at, Kind: SessionStarted, Patron: name + strconv.Itoa(i)}))
		}
		return err
	}))
	must(t, db.AddUsage("old-hash-usage", now.AddDate(0, 0, -1).Format(time.DateOnly), time.Minute))
	must(t, db.PutFailures("old-hash-failure", Failures{1, now.AddDate(0, 0, -2)}, time.Time{}))
	must(t, db.Forget(now, time.Hour))

	file, _ := os.ReadFile(path)
	log, _ := os.ReadFile(path + "-wal")
	file = append(file, log...)
	if old, kept := bytes.Count(file, []byte("old-hash")), bytes.Count(file, []byte("new-hash")); old != 0 || kept < 500 {
		t.Fatalf("%d old hashes are left, and %d new ones", old, kept)
	}
	if events, _ := db.Events(time.Time{}, now); len(events) != 1500 {
		t.Fatalf("%d events are left", len(events))
	}
}
