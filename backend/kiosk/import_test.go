package kiosk

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"

	"carrel/backend/roster"
	"carrel/backend/session"
	"carrel/backend/store"
)

func (f *fixture) patronFile(content string) string {
	f.t.Helper()
	path := filepath.Join(f.t.TempDir(), "patrons.csv")
	must(f.t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func TestImportReportsItsOutcome(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		_, desk := f.staffSignIn()
		path := f.patronFile("9,0815")
		outcome := func(o roster.Options, dryRun bool) ImportStatus {
			must(f.t, desk.StartImport(path, o, dryRun))
			synctest.Wait()
			return desk.ImportStatus()
		}
		if s := outcome(roster.Options{}, true); s.State != "failed" || s.Problem.Field != "columns" || len(s.Table.Columns) != 2 {
			f.t.Fatalf("%+v", s)
		}
		for _, dryRun := range []bool{true, false} {
			if s := outcome(roster.Options{Columns: "card,pin"}, dryRun); s.State != "done" || s.DryRun != dryRun || s.Summary.Added != 1 {
				f.t.Fatalf("%+v", s)
			}
		}
		f.Lock(session.Staff)
		_, err := f.SignIn("9", "0815")
		must(f.t, err)
	})
}

func TestImportedBlockEndsAHeldSession(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		f.stepAway(f.signIn())
		_, desk := f.staffSignIn()
		must(f.t, desk.StartImport(f.patronFile("card,lost\n"+card+",1"), roster.Options{}, false))
		synctest.Wait()
		if state, _ := f.Status(); state != session.Locked {
			f.t.Fatal("the session goes on")
		}
	})
}

func TestOneImportAtATimeAndNoneAfterStopping(t *testing.T) {
	inKiosk(t, func(f *fixture) {
		content := "card,pin\n"
		for i := range 1000 {
			content += fmt.Sprintln(i, ",0815")
		}
		path := f.patronFile(content)
		_, desk := f.staffSignIn()
		must(f.t, desk.StartImport(path, roster.Options{}, false))
		if err := desk.StartImport(path, roster.Options{}, true); ProblemOf(err).Field != "file" {
			f.t.Errorf("a second import: %v", err)
		}
		f.restart()
		if _, err := f.data().Folder.DB.Patron("0"); !errors.Is(err, store.ErrNotFound) {
			f.t.Errorf("the first row: %v", err)
		}
	})
}
