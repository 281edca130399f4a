package folder

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"carrel/backend/auth"
	"carrel/backend/internal/archive"
	"carrel/backend/secrets"
)

const passphrase = "a long passphrase"

func init() { archive.WorkFactor = 4 }

type memoryKeyring map[string]string

func (m memoryKeyring) Set(name, secret string) error { m[name] = secret; return nil }

func (m memoryKeyring) Get(name string) (string, error) {
	if secret, ok := m[name]; ok {
		return secret, nil
	}
	return "", errors.New("not found")
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func backupOf(t testing.TB, dir string, keyring secrets.Keyring, pin string) []byte {
	t.Helper()
	f, err := Create(dir, keyring)
	must(t, err)
	defer f.Close()
	must(t, f.SetUp(Setup{
		StaffPassword: "staff password", Patron: auth.PatronForm{Card: "417", Name: "Tilda", PIN: pin},
		Settings: map[string]string{"sip2.password": "service " + pin},
	}))
	var backup bytes.Buffer
	must(t, f.Backup(&backup, passphrase))
	return backup.Bytes()
}

func wantWorking(t *testing.T, dir string, keyring secrets.Keyring, pin string) {
	t.Helper()
	f, err := Open(dir, keyring)
	must(t, err)
	defer f.Close()
	a, err := f.Auth()
	must(t, err)
	s, _ := f.Settings()
	_, err = a.SignIn(f.Rules(s), "417", pin)
	must(t, errors.Join(err, a.CheckStaff("staff password")))
	if got, err := f.secret("sip2.password"); got != "service "+pin {
		t.Fatalf("the service password is lost: %v", err)
	}
}

func TestRestoreOnAnotherMachineWithOrWithoutAKeyring(t *testing.T) {
	for _, from := range []secrets.Keyring{memoryKeyring{}, secrets.None{}} {
		backup := backupOf(t, t.TempDir(), from, "0042")
		for _, to := range []secrets.Keyring{memoryKeyring{}, secrets.None{}} {
			dir := t.TempDir()
			backupOf(t, dir, to, "9999")
			old, err := Restore(dir, to, bytes.NewReader(backup), passphrase)
			must(t, err)
			wantWorking(t, dir, to, "0042")
			wantWorking(t, old, to, "9999")
		}
	}
}

func contents(dir string) map[string]string {
	files := make(map[string]string)
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, _ error) error {
		if content, _ := os.ReadFile(filepath.Join(dir, name)); filepath.Base(name) != lockFile {
			files[name] = string(content)
		}
		return nil
	})
	return files
}

func TestBadRestoreChangesNothing(t *testing.T) {
	parent, keyring := t.TempDir(), memoryKeyring{}
	good := backupOf(t, t.TempDir(), secrets.None{}, "0042")
	backupOf(t, filepath.Join(parent, "used"), keyring, "9999")
	files, entries := contents(parent), len(keyring)
	for _, c := range []struct {
		backup            []byte
		passphrase, cause string
	}{
		{good, "another passphrase", "passphrase is wrong"}, {good[:len(good)-1], passphrase, "cut off"},
		{good[:len(good)/2], passphrase, "cut off"}, {good[:40], passphrase, "not a backup"}, {nil, passphrase, "not a backup"},
	} {
		for _, dir := range []string{"used", "new"} {
			_, err := Restore(filepath.Join(parent, dir), keyring, bytes.NewReader(c.backup), c.passphrase)
			if err == nil || !strings.Contains(err.Error(), c.cause) || !maps.Equal(files, contents(parent)) || len(keyring) != entries {
				t.Errorf("%d bytes into the %s folder: %v, want %q and no change", len(c.backup), dir, err, c.cause)
			}
		}
	}
}

func FuzzReadProfile(f *testing.F) {
	f.Add("mode = 'kiosk'\n[[programs]]\nname = 'A'\nurl = 'https://example.org'")
	f.Fuzz(func(t *testing.T, file string) {
		profile, _ := ReadProfile(strings.NewReader(file))
		for _, p := range profile.Programs {
			if p.Name == "" || (p.URL == "") == (len(p.Command) == 0) {
				t.Fatalf("took %+v", p)
			}
		}
	})
}
