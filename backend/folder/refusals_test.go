package folder

import (
	"archive/tar"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"carrel/backend/auth"
	"carrel/backend/auth/verdict"
	"carrel/backend/internal/archive"
	"carrel/backend/secrets"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

func openSetUp(t *testing.T, keyring secrets.Keyring) *Folder {
	t.Helper()
	dir := t.TempDir()
	backupOf(t, dir, keyring, "0042")
	f, err := Open(dir, keyring)
	must(t, err)
	t.Cleanup(func() { _ = f.Close() })
	return f
}

func wantRefusal(t *testing.T, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want %q", err, cause)
	}
}

func TestRestoredFolderIsPrivate(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no modes")
	}
	dir := filepath.Join(t.TempDir(), "data")
	_, err := Restore(dir, secrets.None{}, bytes.NewReader(backupOf(t, t.TempDir(), secrets.None{}, "0042")), passphrase)
	must(t, err)
	for name, want := range map[string]fs.FileMode{".": 0o700, "carrel.db": 0o600, "carrel.key": 0o600} {
		info, err := os.Stat(filepath.Join(dir, name))
		if must(t, err); info.Mode().Perm() != want {
			t.Errorf("%s has mode %#o, want %#o", name, info.Mode().Perm(), want)
		}
	}
}

func TestClaimedFolderTakesNoSecondKioskAndNoRestore(t *testing.T) {
	dir := t.TempDir()
	backup := backupOf(t, dir, secrets.None{}, "0042")
	release, err := Claim(dir)
	must(t, err)
	defer release()
	_, err = Claim(dir)
	wantRefusal(t, err, "already running")
	_, err = Restore(dir, secrets.None{}, bytes.NewReader(backup), passphrase)
	wantRefusal(t, err, "already running")
}

func TestRefusedSetUpMakesNoKey(t *testing.T) {
	keyring := memoryKeyring{}
	f, err := Create(t.TempDir(), keyring)
	must(t, err)
	defer f.Close()
	wantRefusal(t, f.SetUp(Setup{StaffPassword: "short"}), "too short")
	wantRefusal(t, f.SetUp(Setup{StaffPassword: "staff password", Patron: auth.PatronForm{Card: "1", Name: "N"}}), "PIN is empty")
	must(t, f.SetUp(Setup{StaffPassword: "staff password"}))
	if err := f.SetUp(Setup{StaffPassword: "another password"}); !errors.Is(err, ErrAlreadySetUp) || len(keyring) != 1 {
		t.Errorf("a second set-up: %v, with %d keys", err, len(keyring))
	}
}

func TestBackupNeedsALongPassphraseAndLeavesNoPlainCopy(t *testing.T) {
	f := openSetUp(t, secrets.None{})
	wantRefusal(t, f.Backup(io.Discard, "éééééée"), "too short")
	must(t, f.Backup(io.Discard, "12345678"))
	if left := glob(f.Dir(), "backup-*"); left != nil {
		t.Errorf("%v is left", left)
	}
}

func TestRestoreRefusesAPassphraseThatWouldTakeTooLongToTry(t *testing.T) {
	backup := backupOf(t, t.TempDir(), secrets.None{}, "0042")
	_, err := archive.Decrypt(bytes.NewReader(bytes.Replace(backup, []byte(" 4\n"), []byte(" 21\n"), 1)), passphrase, "carrel")
	wantRefusal(t, err, "not a backup")
}

func TestServicePasswordStaysOutOfTheDatabaseAndIsNeededToAsk(t *testing.T) {
	keyring := memoryKeyring{}
	f := openSetUp(t, keyring)
	must(t, f.SaveSettings(map[string]string{"sip2.password": "s3cret", "auth.sources": "sip2"}))
	if stored, err := f.DB.Settings(); err != nil || strings.Contains(stored["sip2.password"], "s3cret") {
		t.Errorf("stored: %v, %v", stored, err)
	}
	s, err := f.Settings()
	must(t, err)
	clear(keyring)
	got := f.Rules(s).Sources[0].Remote.Check(t.Context(), "417", "0042")
	if got.Verdict != verdict.Unavailable || !strings.Contains(got.Detail, "sip2.password cannot be read") {
		t.Errorf("without its password: %+v", got)
	}
}

func TestAHundredProgramsAreTheMost(t *testing.T) {
	var file strings.Builder
	add := func(name string) { file.WriteString("[[programs]]\nname = '" + name + "'\ncommand = ['true']\n") }
	for i := range 100 {
		add(strconv.Itoa(i))
	}
	profile, err := ReadProfile(strings.NewReader(file.String()))
	must(t, err)
	f := openSetUp(t, secrets.None{})
	must(t, f.Apply(profile))
	wantRefusal(t, f.AddProgram(workspace.Program{Name: "more"}), "already 100")
	add("more")
	_, err = ReadProfile(strings.NewReader(file.String()))
	wantRefusal(t, err, "at most 100")
}

func TestSettingsThatCannotBeStoredLeaveTheOldPassword(t *testing.T) {
	f := openSetUp(t, memoryKeyring{})
	twins := []workspace.Program{{Name: "Twin"}, {Name: "twin"}}
	wantRefusal(t, f.Apply(Profile{Settings: map[string]string{"sip2.password": "new"}, Programs: twins}), "save the settings")
	must(t, f.SaveSettings(map[string]string{"sip2.password": settings.Saved}))
	if got, err := f.secret("sip2.password"); got != "service 0042" {
		t.Errorf("the password is %q, %v", got, err)
	}
}

func TestSavingSettingsKeepsThePrograms(t *testing.T) {
	f := openSetUp(t, secrets.None{})
	must(t, f.AddProgram(workspace.Program{Name: "Kept"}))
	must(t, f.SaveSettings(map[string]string{"idle_timeout": "5m"}))
	if programs, err := f.Programs(); len(programs) != 1 {
		t.Errorf("programs = %v, %v", programs, err)
	}
}

func TestFailedRestoreKeepsAFolderThatItDidNotMake(t *testing.T) {
	dir, backup := t.TempDir(), backupOf(t, t.TempDir(), secrets.None{}, "0042")
	_, err := Restore(dir, secrets.None{}, bytes.NewReader(backup[:len(backup)-1]), passphrase)
	wantRefusal(t, err, "cut off")
	_, err = os.Stat(dir)
	must(t, err)
}

func TestBackupWithoutItsDatabaseOrWithAnotherKeyIsNotStaged(t *testing.T) {
	dir := t.TempDir()
	backupOf(t, dir, secrets.None{}, "0042")
	database, err := os.ReadFile(databaseIn(dir))
	must(t, err)
	for cause, entries := range map[string]map[string]string{
		"holds no database": {keyEntry: secrets.Key{}.Encode()},
		"does not belong":   {keyEntry: secrets.Key{}.Encode(), "carrel.db": string(database)},
	} {
		var plain bytes.Buffer
		archive := tar.NewWriter(&plain)
		for name, content := range entries {
			must(t, archive.WriteHeader(&tar.Header{Name: name, Size: int64(len(content))}))
			_, err := io.WriteString(archive, content)
			must(t, err)
		}
		must(t, archive.Close())
		_, err := stage(secrets.Vault{Dir: t.TempDir(), Keyring: secrets.None{}}, &plain)
		wantRefusal(t, err, cause)
	}
}
