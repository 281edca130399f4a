package report

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"carrel/backend/store"
)

func TestSessionsCountWhereTheyStartedInLocalTime(t *testing.T) {
	db, err := store.Open(filepath.Join(t.TempDir(), "carrel.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	zone := time.FixedZone("east", 10*3600)
	at := func(day, hour, minute int) time.Time { return time.Date(2027, 3, day, hour, minute, 0, 0, zone) }
	for _, e := range []store.Event{
		{At: at(1, 0, 5), Kind: store.SessionEnded, Reason: "idle", Length: 10 * time.Minute}, // began in February
		{At: at(1, 9, 30), Kind: store.SessionEnded, Reason: "idle", Length: 5 * time.Minute},
		{At: at(1, 9, 40), Kind: store.StaffEnded, Reason: "idle", Length: time.Minute},
		{At: at(3, 0, 30), Kind: store.SessionEnded, Reason: "signed_out", Length: time.Hour},
	} {
		if err := db.Record(e); err != nil {
			t.Fatal(err)
		}
	}
	r, err := Make(db, "=1+1;@x", "2027-03-01", "", at(2, 23, 0))
	if err != nil || r.Total.Sessions != 2 || r.Total.WalkedAway != 1 || r.Hours[23].Sessions != 1 || r.Lengths[1].Sessions != 1 || r.Lengths[4].Sessions != 1 {
		t.Fatalf("report = %+v, %v", r, err)
	}
	var out strings.Builder
	want := `library,date,sessions,minutes,walked_away,ended_idle,ended_limit,ended_signed_out,ended_staff,ended_sleep,ended_fault
'=1+1;'@x,2027-03-01,1,5,1,1,0,0,0,0,0
'=1+1;'@x,2027-03-02,1,60,0,0,0,1,0,0,0
`
	if err := r.WriteCSV(&out, false); err != nil || out.String() != want {
		t.Errorf("CSV = %s, %v", &out, err)
	}
	for _, dates := range [][2]string{{"1/3/2027", ""}, {"2027-03-02", "2027-03-01"}, {"1990-01-01", ""}} {
		if _, err := Make(db, "", dates[0], dates[1], at(2, 0, 0)); err == nil {
			t.Errorf("%v was taken", dates)
		}
	}
}
