package store

import (
	"errors"
	"testing"
	"time"
)

func TestUsageIsKeptApartByPatronAndDay(t *testing.T) {
	db := openNew(t)
	must(t, errors.Join(
		db.AddUsage("a", "2027-03-01", time.Minute), db.AddUsage("a", "2027-03-01", time.Minute),
		db.AddUsage("a", "2027-03-02", time.Hour), db.AddUsage("b", "2027-03-01", time.Hour)))
	if used, err := db.Usage("a", "2027-03-01"); used != 2*time.Minute {
		t.Errorf("usage = %v, %v", used, err)
	}
}

func TestNewPassesTakeNobodysCodeAndDropOnlyStaleOnes(t *testing.T) {
	db := openNew(t)
	must(t, db.AddPatrons(Patron{Account: "card"}))
	must(t, db.AddPasses([]Pass{{Code: "stale", Day: "2027-03-01"}, {Code: "kept", Day: "2027-03-02"}}, ""))
	for _, taken := range []string{"card", "kept"} {
		if err := db.AddPasses([]Pass{{Code: "refused", Day: "2027-03-09"}, {Code: taken}}, ""); !errors.Is(err, ErrExists) {
			t.Errorf("a pass with the code %q: %v", taken, err)
		}
	}
	must(t, db.AddPasses(nil, "2027-03-02"))
	for code, want := range map[string]error{"stale": ErrNotFound, "refused": ErrNotFound, "kept": nil} {
		if _, err := db.Pass(code); !errors.Is(err, want) {
			t.Errorf("%s: %v, want %v", code, err, want)
		}
	}
}

func TestChangeToOneAccountSparesTheOthers(t *testing.T) {
	db := openNew(t)
	for _, account := range []string{"1", "2"} {
		must(t, errors.Join(db.AddPatrons(Patron{Account: account}), db.Block(account), db.PutFailures(account, Failures{5, time.Now()}, time.Time{})))
	}
	must(t, errors.Join(db.Unblock("1"), db.ClearFailures("1"), db.RemovePatron("1")))
	_, missing := db.Patron("2")
	blocked, _ := db.Blocked("2")
	if f, _ := db.Failures("2"); missing != nil || !blocked || f.Count != 5 {
		t.Errorf("the other patron: %v; blocked: %v; failures: %d", missing, blocked, f.Count)
	}
}

func TestBlockByAPatronFileHoldsUntilItIsLifted(t *testing.T) {
	db := openNew(t)
	expect := func(want bool) {
		t.Helper()
		card, _ := db.Blocked("ANN")
		if name, err := db.NameBlocked("ANN", "A-NN"); err != nil || card != want || name != want {
			t.Errorf("blocked as a card: %v; as a name: %v, %v; want %v", card, name, err, want)
		}
	}
	must(t, db.AddPatrons(Patron{Account: "ANN", Blocked: true}))
	must(t, db.ChangePatron(Patron{Account: "ANN", Name: "Ann"}))
	expect(true)
	must(t, db.Unblock("ANN"))
	expect(false)
}

func TestBlockOfAnAccountWidensThatOfOneSpelling(t *testing.T) {
	db := openNew(t)
	must(t, db.BlockName("ANNMARIE", "ANN-MARIE"))
	must(t, db.Block("ANNMARIE"))
	if blocked, err := db.NameBlocked("ANNMARIE", "ANNMARIE"); !blocked {
		t.Errorf("the other spelling is not blocked: %v", err)
	}
}

func TestFailuresFromBeforeTheClockWasSetBackHoldUpNobody(t *testing.T) {
	db, now := openNew(t), time.Now()
	must(t, db.PutFailures("card", Failures{1, now.AddDate(1, 0, 0)}, time.Time{}))
	if last, err := db.NthLatestFailure(1, now); err != nil || !last.IsZero() {
		t.Errorf("the latest failure is at %v, %v", last, err)
	}
}
