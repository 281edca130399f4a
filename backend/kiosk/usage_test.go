package kiosk

import (
	"database/sql"
	"path/filepath"
	"testing"
	"time"

	"carrel/backend/session"
	"carrel/backend/store"
)

// stored returns the one value that query finds, once the kiosk has written what it has to.
func (f *fixture) stored(query string) (value string) {
	f.t.Helper()
	f.after(0)
	db, err := sql.Open("sqlite3", filepath.Join(f.dir, "carrel.db"))
	must(f.t, err)
	defer db.Close()
	must(f.t, db.QueryRowContext(f.t.Context(), query).Scan(&value))
	return value
}

func TestTimeJustUsedCountsThoughTheDiskIsSlow(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.set("daily_limit", "1m")
		f.whenLogged(string(store.SessionStarted), func() { time.Sleep(45 * time.Second) })
		id := f.signIn()
		f.after(40 * time.Second)
		f.SignOut(id)
		f.signIn()
		f.expectLimit(20*time.Second, DailyLimit)
	})
}

func TestDailyLimitRefusesFromItsLastSecond(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.set("daily_limit", "30s")
		id := f.signIn()
		f.after(29 * time.Second)
		f.SignOut(id)
		f.signIn()
		f.expect(time.Second, Login, session.Limit)
		f.expectRefusal(card, pin, "no_time_left")
	})
}

func TestUsageIsStoredEachMinuteInCaseOfAPowerCut(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.set("daily_limit", "1h")
		f.signIn()
		f.after(2*time.Minute + 30*time.Second)
		if got := f.stored(`SELECT coalesce(sum(seconds), 0) FROM usage`); got != "120" {
			f.t.Errorf("%s seconds are stored, want 120", got)
		}
	})
}

func TestUsageOfTwoDaysCannotBeLinked(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		f.set("daily_limit", "5s")
		pseudonym := func() string {
			f.signIn()
			f.expect(5*time.Second, Login, session.Limit)
			return f.stored(`SELECT patron FROM usage ORDER BY day DESC`)
		}
		first := pseudonym()
		if f.offUntil(10, 0); pseudonym() == first {
			f.t.Errorf("the patron is %s on both days", first)
		}
	})
}
