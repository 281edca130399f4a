package doctor

import (
	"errors"
	"maps"
	"os"
	"testing"

	"carrel/backend/folder"
	"carrel/backend/secrets"
	"carrel/backend/workspace"
)

func TestEachFaultIsFoundAndHasAFix(t *testing.T) {
	t.Setenv("CUPS_SERVER", t.TempDir()+"/no-cups")
	f, err := folder.Create(t.TempDir(), secrets.None{})
	if err == nil {
		err = f.SetUp(folder.Setup{
			StaffPassword: "staff password",
			Settings:      map[string]string{"auth.sources": "ldap"},
			Programs:      []workspace.Program{{Name: "Gone", Command: []string{"no-such-program"}}},
		})
	}
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	broken := errors.New("broken")
	if err := errors.Join(os.Remove(f.KeyFile()), f.DB.NoteOutcome("on_end", broken)); err != nil {
		t.Fatal(err)
	}

	report := Examine(Terminal{
		Desktop: Desktop{Grabs: broken}, Folder: f,
		Open: func(workspace.Config) (workspace.Space, error) { return nil, broken },
	})
	got := make(map[string]Status)
	for _, finding := range report.Findings {
		if got[finding.Check] = finding.Status; (finding.Fix == "") != (finding.Status == OK) {
			t.Errorf("%+v", finding)
		}
	}
	for _, check := range []string{"swap", "clock", "sound", "reader", "keyboard", "files", "sticks", "printing"} {
		delete(got, check) // these depend on the machine
	}
	want := map[string]Status{
		"display": OK, "grabs": Failed, "idle": OK, "database": OK, "keyring": Failed,
		"sandbox": Failed, "limits": Warning, "programs": Failed, "sources": Failed, "history": Warning,
	}
	if !maps.Equal(got, want) || report.Status != Failed {
		t.Errorf("report = %+v", report)
	}
}
