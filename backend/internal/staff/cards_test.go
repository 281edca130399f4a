package staff

import (
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/secrets"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// withTilda returns a service whose one patron has the card 417, which 29999 may precede.
func withTilda(t *testing.T) *Service {
	f, err := folder.Create(t.TempDir(), secrets.None{})
	succeed(t, err)
	t.Cleanup(func() { _ = f.Close() })
	succeed(t, f.SetUp(folder.Setup{
		StaffPassword: "staff password", Patron: auth.PatronForm{Card: "417", Name: "Tilda", PIN: "0042"},
		Settings: map[string]string{"auth.card_prefix": "29999"},
	}))
	return New(f, func() error { return nil })
}

func tildaIn(t *testing.T, s *Service) Patron {
	t.Helper()
	page, err := s.Patrons("")
	if err != nil || len(page.Patrons) != 1 {
		t.Fatalf("patrons = %+v, %v", page, err)
	}
	return page.Patrons[0]
}

func TestCardWithItsPrefixIsTheSamePatron(t *testing.T) {
	s, file := withTilda(t), filepath.Join(t.TempDir(), "patrons.csv")
	succeed(t, os.WriteFile(file, []byte("card,name\n29999417,Tilda\n"), 0o600))
	_, err := s.Import(t.Context(), auth.Import{Path: file, Progress: func(float64) {}})
	succeed(t, err)
	for _, blocked := range []bool{true, false} {
		if succeed(t, s.SetBlocked("29999417", blocked)); tildaIn(t, s).Blocked != blocked {
			t.Errorf("blocked is not %v", blocked)
		}
	}
}

func TestNoWaitIsLiftedThatCannotBeLogged(t *testing.T) {
	s := withTilda(t)
	a, rules, err := s.accounts()
	succeed(t, err)
	for range 5 {
		_, _ = a.SignIn(rules, "417", "wrong")
	}
	db, err := sql.Open("sqlite3", filepath.Join(s.folder.Dir(), "carrel.db"))
	succeed(t, err)
	_, err = db.ExecContext(t.Context(), `ALTER TABLE events RENAME TO lost`)
	succeed(t, errors.Join(err, db.Close()))
	if err := s.ClearWait("417"); err == nil || tildaIn(t, s).WaitSeconds == 0 {
		t.Errorf("ClearWait = %v, leaving %+v", err, tildaIn(t, s))
	}
}
