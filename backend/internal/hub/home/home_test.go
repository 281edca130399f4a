package home

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/archive"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/internal/staff"
	"carrel/backend/secrets"
	"carrel/backend/workspace"
)

const (
	password   = "the admin's password"
	passphrase = "a passphrase"
)

var local = auth.Rules{Sources: []auth.Source{{Origin: auth.Local}}}

func init() { archive.WorkFactor = 2 }

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// got returns value, which must have come without an error.
func got[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errOf[T any](_ T, err error) error { return err }

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("-want +got:\n%s", diff)
	}
}

func refused(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got %v, want %q", err, text)
	}
}

func closing(t testing.TB, h *Home) *Home {
	t.Cleanup(func() { _ = h.Close() })
	return h
}

func setUp(t testing.TB, database string) *Home {
	t.Helper()
	return closing(t, got(SetUp(t.Context(), t.TempDir(), Options{Database: database, AdminPassword: password})))
}

func desk(h *Home, actor string) *staff.Service {
	return staff.New(h.Folder(actor), func() error { return nil })
}

func lines(t *testing.T, h *Home, query string) (all []string) {
	t.Helper()
	must(t, h.DB.Each(t.Context(), func(row sqlstore.Scanner) error {
		all = append(all, "")
		return row.Scan(&all[len(all)-1])
	}, query))
	return all
}

func TestLibraryIsSetUpOnceAndJoinedWithTheAdminsPassword(t *testing.T) {
	sqltest.Each(t, func(t *testing.T, location string) {
		ctx, first := t.Context(), setUp(t, location)
		must(t, desk(first, "ann").SaveSettings(map[string]string{"sip2.password": "open sesame"}, nil),
			desk(first, "bo").AddPatron(auth.PatronForm{Card: "1", Name: "Cy", PIN: "4321"}))
		refused(t, errOf(SetUp(ctx, first.Dir, Options{AdminPassword: password})), "already set up")
		refused(t, first.SetAdminPassword(ctx, "short"), "the admin's password is too short")
		must(t, first.SetAdminPassword(ctx, "a new password"))

		dir := filepath.Join(t.TempDir(), "second")
		refused(t, errOf(SetUp(ctx, dir, Options{Database: location, AdminPassword: password})), "not its admin's password")
		refused(t, errOf(SetUp(ctx, dir, Options{Database: location, AdminPassword: password, Backup: &bytes.Buffer{}})), "left untouched")
		same(t, absent(dir), true)
		same(t, closing(t, got(SetUp(ctx, dir, Options{Database: location, AdminPassword: "a new password"}))).Joined, true)
		same(t, first.Joined, false)

		second := closing(t, got(Open(ctx, dir, "")))
		must(t, second.auth.CheckStaff("a new password"), errOf(second.auth.SignIn(local, "1", "4321")))
		same(t, got(passwords{second, second.DB}.Get("sip2.password")), "open sesame")
		same(t, lines(t, second, `SELECT actor || ' ' || action FROM audit ORDER BY id`),
			[]string{"admin set_up", "ann settings_changed", "bo patron_added", "admin password_changed", "admin hub_joined"})
		same(t, len(desk(second, "").Advisories()), 0)
		refused(t, desk(second, "").SetBlocked("1", false), "not blocked in this library")

		copied := filepath.Join(t.TempDir(), "copy.db")
		must(t, second.DB.CopyTo(ctx, copied))
		for _, secret := range []string{"open sesame", first.Key().Encode()} {
			same(t, bytes.Contains(got(os.ReadFile(copied)), []byte(secret)), false)
		}
		for _, entry := range got(os.ReadDir(dir)) {
			same(t, got(entry.Info()).Mode(), fs.FileMode(0o600))
		}
	})
}

func TestFoldersThatDoNotFitAreRefused(t *testing.T) {
	ctx, dir, one, other := t.Context(), t.TempDir(), setUp(t, ""), setUp(t, "")
	refused(t, errOf(Open(ctx, dir, "")), "run `carrel-hub setup`")
	refused(t, errOf(Open(ctx, dir, sqltest.Postgres(t))), "check --database")
	refused(t, errOf(SetUp(ctx, dir, Options{AdminPassword: "short"})), "too short")
	refused(t, errOf(SetUp(ctx, dir, Options{AdminPassword: password, Backup: strings.NewReader("text"), Passphrase: passphrase})), "not a backup")
	same(t, len(got(os.ReadDir(dir))), 0)
	refused(t, errOf(Open(ctx, one.Dir, filepath.Join(other.Dir, databaseFile))), "belongs to another")
	refused(t, errOf(establish(ctx, dir, "", func(*draft) (*Home, error) { return SetUp(ctx, dir, Options{AdminPassword: password}) })), "being set up")

	must(t, os.WriteFile(filepath.Join(dir, databaseFile), bytes.Repeat([]byte("text"), 999), 0o600))
	refused(t, errOf(SetUp(ctx, dir, Options{Database: filepath.Join(dir, "other.db"), AdminPassword: password})), "was set up before")
	must(t, os.WriteFile(filepath.Join(dir, terminalFile), nil, 0o600))
	refused(t, errOf(SetUp(ctx, dir, Options{AdminPassword: password})), "a terminal's data folder")

	must(t, os.Remove(vaultIn(one.Dir).File()))
	refused(t, errOf(Open(ctx, one.Dir, "")), "fetch it from the database")
	same(t, closing(t, got(SetUp(ctx, one.Dir, Options{AdminPassword: password}))).Key().Encode(), one.Key().Encode())
}

func TestSetUpThatWasKilledCanBeRunAgain(t *testing.T) {
	ctx, dir, left := t.Context(), t.TempDir(), t.TempDir()
	refused(t, errOf(establish(ctx, dir, "", func(d *draft) (*Home, error) {
		_, ref, err := d.vault.Create()
		must(t, err, errOf(d.install(ref)), os.CopyFS(left, os.DirFS(dir)))
		return nil, errors.New("killed")
	})), "killed")
	refused(t, errOf(Open(ctx, left, "")), "not set up")
	closing(t, got(SetUp(ctx, left, Options{AdminPassword: password})))
	must(t, closing(t, got(Open(ctx, left, ""))).auth.CheckStaff(password))
	same(t, len(got(filepath.Glob(vaultIn(left).File()+".before-*"))), 1)
}

func TestTerminalsBackupCarriesOver(t *testing.T) {
	f := got(folder.Create(t.TempDir(), secrets.None{}))
	defer f.Close()
	tiles := []workspace.Program{{Name: "Site", URL: "https://example.org"}}
	must(t, f.SetUp(folder.Setup{StaffPassword: "the terminal's", Patron: auth.PatronForm{Card: "1", Name: "Cy", PIN: "4321"},
		Settings: map[string]string{"ldap.password": "open sesame"}, Programs: tiles}), auth.Block(f.DB, "ann-marie"))
	pass := got(got(f.Auth()).MakePasses(1, 30))[0]
	var backup bytes.Buffer
	must(t, f.Backup(&backup, passphrase))
	refused(t, Restore(t.Context(), t.TempDir(), "", bytes.NewReader(backup.Bytes()), passphrase), "setup --from")

	sqltest.Each(t, func(t *testing.T, location string) {
		h := closing(t, got(SetUp(t.Context(), t.TempDir(), Options{location, password, bytes.NewReader(backup.Bytes()), passphrase})))
		must(t, h.auth.CheckStaff(password), errOf(h.auth.SignIn(local, "1", "4321")), errOf(h.auth.SignIn(local, pass.Card, pass.PIN)))
		same(t, got(h.DB.Library().Blocks()), []string{"ANN-MARIE"})
		same(t, got(h.DB.Library().Settings()), got(f.DB.Settings()))
		same(t, got(h.Folder("").Programs()), tiles)
		same(t, got(passwords{h, h.DB}.Get("ldap.password")), "open sesame")
		must(t, h.Folder("").AddProgram(workspace.Program{Name: "Next", URL: "https://example.org"}))
	})
}

func TestBackupMovesBetweenDatabases(t *testing.T) {
	ctx, h := t.Context(), setUp(t, "")
	must(t, desk(h, "ann").AddPatron(auth.PatronForm{Card: "1", Name: "Cy", PIN: "4321"}), desk(h, "ann").SetBlocked("ann-marie", true))
	sealed := h.Seal("test", []byte("plain"))
	for _, database := range []string{sqltest.Postgres(t), ""} {
		var backup bytes.Buffer
		refused(t, h.Backup(ctx, &backup, "short"), "too short")
		must(t, h.Backup(ctx, &backup, passphrase))
		whole, dir := backup.Bytes(), filepath.Join(t.TempDir(), "new")
		refused(t, Restore(ctx, dir, database, bytes.NewReader(whole), "another"), "passphrase is wrong")
		refused(t, Restore(ctx, dir, database, bytes.NewReader(whole[:len(whole)-1]), passphrase), "cut off")
		refused(t, errOf(SetUp(ctx, dir, Options{database, password, bytes.NewReader(whole), passphrase})), "carrel-hub restore")
		refused(t, Restore(ctx, dir, got(locate(h.Dir, "")), bytes.NewReader(whole), passphrase), "holds a library already")
		same(t, absent(dir), true)
		refused(t, Restore(ctx, h.Dir, database, bytes.NewReader(whole), passphrase), "already set up")

		must(t, Restore(ctx, dir, database, bytes.NewReader(whole), passphrase))
		h = closing(t, got(Open(ctx, dir, "")))
		must(t, errOf(h.auth.SignIn(local, "1", "4321")))
		same(t, got(h.DB.Library().Blocks()), []string{"ANN-MARIE"})
		same(t, string(got(h.Unseal("test", sealed))), "plain")
	}
	same(t, lines(t, h, `SELECT action FROM audit WHERE id > 2 ORDER BY id`), []string{"blocks_changed", "restored", "restored"})
}

func FuzzUnsealTakesOnlyWhatWasSealedForThePurpose(f *testing.F) {
	h, other := &Home{}, &Home{}
	other.key, _, _ = vaultIn(f.TempDir()).Create()
	for _, sealed := range []string{"", "AAAA", "?", h.Seal("another", []byte("x")), other.Seal("test", []byte("x"))} {
		f.Add(sealed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		refused(t, errOf(h.Unseal("test", text)), "altered")
		same(t, string(got(h.Unseal("test", h.Seal("test", []byte(text))))), text)
	})
}
