package admission

import (
	"database/sql"
	"errors"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/secrets"
	"carrel/backend/settings"
)

var tilda = Credentials{Card: "417", PIN: "0042"}

// A library admits Tilda for an hour a day.
type library struct {
	*Local
	t   *testing.T
	raw *sql.DB // behind its back
}

func inLibrary(t *testing.T, test func(library)) {
	synctest.Test(t, func(t *testing.T) {
		l := library{t: t}
		f, err := folder.Create(t.TempDir(), secrets.None{})
		l.must(err)
		defer f.Close()
		l.must(f.SetUp(folder.Setup{StaffPassword: "staff password", Patron: auth.PatronForm{Card: tilda.Card, Name: "Tilda", PIN: tilda.PIN}}))
		a, err := f.Auth()
		l.must(err)
		l.raw, err = sql.Open("sqlite3", filepath.Join(f.Dir(), "carrel.db"))
		l.must(err)
		defer l.raw.Close()
		s := settings.Defaults()
		s.DailyLimit = time.Hour
		l.Local = NewLocal(f, a, s, new(Ledger))
		test(l)
	})
}

func (l library) must(err error) {
	l.t.Helper()
	if err != nil {
		l.t.Fatal(err)
	}
}

func (l library) exec(statement string) {
	l.t.Helper()
	_, err := l.raw.ExecContext(l.t.Context(), statement)
	l.must(err)
}

func (l library) admit(c Credentials) Grant {
	l.t.Helper()
	grant, err := l.Admit(l.t.Context(), c)
	l.must(err)
	return grant
}

func (l library) report(g Grant, stage Stage, length time.Duration) error {
	return l.Report(l.t.Context(), SeatEvent{Grant: g, Stage: stage, Began: time.Now(), Length: length})
}

func TestRepeatedReportsAreRecordedAndChargedOnce(t *testing.T) {
	inLibrary(t, func(l library) {
		grant := l.admit(tilda)
		l.admit(tilda) // another grant does not displace it
		for i, stage := range []Stage{Started, Running, Ended} {
			for range 2 {
				l.must(l.report(grant, stage, time.Duration(i)*time.Minute))
			}
		}
		var events int
		l.must(l.raw.QueryRowContext(l.t.Context(), `SELECT count(*) FROM events WHERE kind LIKE 'session%'`).Scan(&events))
		if used := l.admit(tilda).UsedBefore; used != 2*time.Minute || events != 2 {
			l.t.Errorf("%v is charged, in %d events", used, events)
		}
	})
}

func TestPassIsGivenBackOnceAndOnlyIfNoVisitStarted(t *testing.T) {
	inLibrary(t, func(l library) {
		tickets, err := l.cards.Auth.MakePasses(1, 30)
		l.must(err)
		pass := Credentials{Card: tickets[0].Card, PIN: tickets[0].PIN}
		declined := l.admit(pass)
		l.must(l.report(declined, Declined, 0))
		started := l.admit(pass)
		l.must(errors.Join(l.report(started, Started, 0), l.report(declined, Declined, 0), l.report(started, Declined, 0)))
		if _, err := l.Admit(l.t.Context(), pass); !errors.Is(err, auth.ErrPassSpent) {
			l.t.Errorf("a second visit: %v", err)
		}
	})
}

func TestUsageThatCannotBeReadOrWrittenGivesNoTimeAway(t *testing.T) {
	inLibrary(t, func(l library) {
		grant := l.admit(tilda)
		l.exec(`ALTER TABLE usage RENAME TO lost`)
		if _, err := l.Admit(l.t.Context(), tilda); err == nil || l.report(grant, Running, time.Minute) == nil {
			l.t.Errorf("the failure went unnoticed; Admit = %v", err)
		}
		l.cards.Settings.DailyLimit = 0
		l.admit(tilda) // as nothing depends on it

		l.cards.Settings.DailyLimit = time.Hour
		l.exec(`ALTER TABLE lost RENAME TO usage`)
		if l.must(l.report(grant, Ended, 2*time.Minute)); l.admit(tilda).UsedBefore != 2*time.Minute {
			l.t.Error("the minute that could not be written was not charged later")
		}
	})
}
