package store

import (
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func openNew(t *testing.T) *DB {
	t.Helper()
	return open(t, filepath.Join(t.TempDir(), "carrel.db"))
}

func TestForgetKeepsWhatLimitsAndThrottlesStillNeed(t *testing.T) {
	db, now := openNew(t), time.Now()
	today := now.Format(time.DateOnly)
	must(t, db.AddUsage("patron", today, time.Minute))
	must(t, db.PutFailures("card", Failures{5, now.Add(time.Second - 24*time.Hour)}, time.Time{}))
	must(t, db.Forget(now, time.Second))
	if used, err := db.Usage("patron", today); used != time.Minute {
		t.Errorf("today's usage = %v, %v", used, err)
	}
	if f, err := db.Failures("card"); f.Count != 5 {
		t.Errorf("failures = %+v, %v", f, err)
	}
}

func TestOnlyEndingsOutlastAHundredDays(t *testing.T) {
	db, now := openNew(t), time.Now()
	edge := now.AddDate(0, 0, -100)
	for kind, at := range map[Kind]time.Time{SessionEnded: edge.Add(-time.Second), SignInRefused: edge.Add(-time.Second), StaffStarted: edge} {
		must(t, db.Record(Event{At: at, Kind: kind}))
	}
	must(t, db.Forget(now, time.Hour))
	events, err := db.Events(time.Time{}, now)
	if len(events) != 2 || slices.ContainsFunc(events, func(e Event) bool { return e.Kind == SignInRefused }) {
		t.Errorf("events = %v, %v", events, err)
	}
}

func TestForgetFailsWhileAReaderKeepsTheLog(t *testing.T) {
	db, now := openNew(t), time.Now()
	db.sql.Pool.SetMaxOpenConns(1)
	_, err := db.sql.Pool.Exec(`PRAGMA busy_timeout = 0`)
	must(t, err)
	must(t, db.Record(Event{At: now, Kind: SessionStarted, Patron: "hash"}))
	reading, err := open(t, db.path).sql.Pool.Query(`SELECT * FROM event_patrons`)
	must(t, err)
	defer reading.Close()
	if !reading.Next() || db.Forget(now, 0) == nil {
		t.Errorf("the hash is said to be gone, though it is being read (%v)", reading.Err())
	}
	must(t, reading.Close())
	must(t, db.Forget(now, 0))
}

func TestTemporaryTablesStayOffTheDisk(t *testing.T) {
	const memory = 2
	var place int
	if must(t, openNew(t).sql.Pool.QueryRow(`PRAGMA temp_store`).Scan(&place)); place != memory {
		t.Errorf("temp_store = %d", place)
	}
}
