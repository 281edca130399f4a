package staff

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/secrets"
	"carrel/backend/store"
)

func TestEveryChangeIsAuditedAndReachesTheKiosk(t *testing.T) {
	f, err := folder.Create(t.TempDir(), secrets.None{})
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	file := filepath.Join(t.TempDir(), "patrons.csv")
	if err := errors.Join(f.SetUp(folder.Setup{StaffPassword: "first password"}), os.WriteFile(file, []byte("card,name\n2,Noor\n"), 0o600)); err != nil {
		t.Fatal(err)
	}
	var reloaded bool
	s := New(f, func() error { reloaded = true; return nil })
	second := func(_ any, err error) error { return err }
	form := auth.PatronForm{Card: "1", Name: "Tilda", PIN: "0042"}

	for _, c := range []struct {
		event   store.Kind
		reloads bool
		act     func() error
	}{
		{store.SettingsChanged, true, func() error { return s.SaveSettings(map[string]string{"idle_timeout": "5m"}, os.Open) }},
		{store.PatronAdded, false, func() error { return s.AddPatron(form) }},
		{store.PatronChanged, false, func() error { return s.ChangePatron(form) }},
		{store.WaitCleared, false, func() error { return s.ClearWait("1") }},
		{store.PatronChanged, false, func() error { return s.ResetPIN("1", "7777") }},
		{store.BlocksChanged, true, func() error { return s.SetBlocked("1", true) }},
		{store.BlocksChanged, true, func() error { return s.SetBlocked("1", false) }},
		{store.PatronRemoved, true, func() error { return s.RemovePatron("1") }},
		{store.PatronsImported, true, func() error {
			return second(s.Import(t.Context(), auth.Import{Path: file, Progress: func(float64) {}}))
		}},
		{store.PassesMade, false, func() error { return second(s.MakePasses(1, 30)) }},
		{store.ProgramsChanged, true, func() error { return second(s.AddProgram("Notes", []string{"notes"}, nil)) }},
		{store.ProgramsChanged, true, func() error { return s.RemoveProgram("Notes") }},
		{store.PasswordChanged, false, func() error { return s.ChangePassword("first password", "second password") }},
		{store.PasswordChanged, false, func() error { return s.ResetPassword("third password") }},
	} {
		before, _ := f.DB.Events(time.Time{}, time.Now().Add(time.Hour))
		reloaded = false
		err := c.act()
		after, _ := f.DB.Events(time.Time{}, time.Now().Add(time.Hour))
		if added := after[len(before):]; err != nil || len(added) != 1 || added[0].Kind != c.event || reloaded != c.reloads {
			t.Errorf("%s: error %v, events %v, reloaded %v", c.event, err, added, reloaded)
		}
	}
}

func TestPassesAreForTheDayOfTheZone(t *testing.T) {
	f, err := folder.Create(t.TempDir(), secrets.None{})
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	err = f.SetUp(folder.Setup{StaffPassword: "a password"})
	west, westErr := New(f, nil).In(time.FixedZone("", -12*3600)).MakePasses(1, 30)
	east, eastErr := New(f, nil).In(time.FixedZone("", 14*3600)).MakePasses(1, 30)
	if err := errors.Join(err, westErr, eastErr); err != nil || west[0].Day >= east[0].Day {
		t.Fatalf("west %v, east %v: %v", west, east, err)
	}
}
