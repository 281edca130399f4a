package client

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"carrel/backend/internal/problem"
)

func says(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want %q in it", err, part)
		}
	}
}

func TestJoinTriesEveryAddressAndNamesTheFix(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := newHub(t)
		o := Options{Storage: new(Memory), Dial: h.dial}
		join := func(token string) error { _, err := Join(t.Context(), o, token, "PC 1"); return err }

		says(t, join(h.token()[:40]), "cut short")
		says(t, join(newHub(t).token()), "another CA", "new token")
		h.with(func(s *script) { s.dead, s.silent = map[string]bool{"a:1": true}, map[string]bool{"b:1": true} })
		says(t, join(h.token()), "no answer from a:1 (connection refused)", "no answer from b:1", "carrel-hub serve")
		h.with(func(s *script) {
			s.silent, s.refuse = nil, map[string]error{"join": problem.Refuse("token", "the token has expired: make another")}
		})
		says(t, join(h.token()), "the token has expired: make another")
		if _, err := LoadIdentity(o.Storage); !errors.Is(err, ErrNotJoined) {
			t.Errorf("after refusals: %v", err)
		}

		h.with(func(s *script) { s.refuse = nil })
		if err := errors.Join(join(h.token()), join(h.token())); err != nil {
			t.Fatal(err)
		}
		if keys := h.now().keys; len(keys) != 3 || keys[0] != keys[1] || keys[1] == keys[2] {
			t.Error("a repeated try must keep its key, and a new join must not")
		}
		if config := must(must(LoadIdentity(o.Storage)).Config(o.Storage)); config.Name != "PC 1" {
			t.Errorf("stored %+v", config)
		}
	})
}

func TestDirKeepsFilesPrivateAndForgetLeavesNone(t *testing.T) {
	dir := t.TempDir()
	synctest.Test(t, func(t *testing.T) {
		h := newHub(t)
		must(Join(t.Context(), Options{Storage: Dir(dir), Dial: h.dial}, h.token(), "PC 1"))
	})
	if info := must(os.Stat(filepath.Join(dir, identityFile))); runtime.GOOS != "windows" && info.Mode() != 0o600 {
		t.Errorf("the key's mode is %v", info.Mode())
	}
	if err := Dir(dir).Save(identityFile, []byte("{}")); err != nil {
		t.Fatal(err)
	}
	_, err := LoadIdentity(Dir(dir))
	says(t, err, "damaged", "carrel hub leave")
	if err := Forget(Dir(dir)); err != nil || len(must(os.ReadDir(dir))) > 0 {
		t.Errorf("%v, and left %v", err, must(os.ReadDir(dir)))
	}
}

func TestMachineIsTheSameByAnyPathToItsFolder(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	if m := ThisMachine(dir); m.Folder != ThisMachine(".").Folder || m.Folder == ThisMachine(t.TempDir()).Folder || !slices.IsSorted(m.MACs) {
		t.Errorf("got %v", m)
	}
}
