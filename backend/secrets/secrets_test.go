package secrets

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

type memoryKeyring map[string]string

func (m memoryKeyring) Set(name, secret string) error { m[name] = secret; return nil }

func (m memoryKeyring) Get(name string) (string, error) {
	if secret, ok := m[name]; ok {
		return secret, nil
	}
	return "", errors.New("not found")
}

func create(t *testing.T, v Vault) (Key, Ref) {
	t.Helper()
	key, ref, err := v.Create()
	if err != nil {
		t.Fatal(err)
	}
	if again, err := v.Load(ref); err != nil || again != key {
		t.Fatalf("Load gave another key: %v", err)
	}
	return key, ref
}

func TestEachFolderHasItsOwnKeyInTheKeyring(t *testing.T) {
	keyring := memoryKeyring{}
	vault := Vault{t.TempDir(), keyring}
	first, ref := create(t, vault)
	second, _ := create(t, Vault{t.TempDir(), keyring})
	if files, _ := os.ReadDir(vault.Dir); first == second || len(keyring) != 2 || ref.InFile() || len(files) > 0 {
		t.Fatalf("%d entries, ref %q, files %v", len(keyring), ref, files)
	}
}

func TestWithoutAKeyringTheKeyIsInAPrivateFile(t *testing.T) {
	vault := Vault{t.TempDir(), None{}}
	first, ref := create(t, vault)
	info, err := os.Stat(vault.File())
	if err != nil || !ref.InFile() || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Fatalf("ref %q, file %v, %v", ref, info, err)
	}
	if second, _ := create(t, vault); second != first {
		t.Fatal("a second set-up overwrote the key")
	}
}

func TestLostOrSwappedKeyIsUnreadableAndNotReplaced(t *testing.T) {
	keyring := memoryKeyring{}
	vault := Vault{t.TempDir(), keyring}
	_, ref := create(t, vault)
	keyring[ref.fingerprint()] = Key{}.Encode()
	if _, err := vault.Load(ref); !errors.Is(err, ErrUnreadable) {
		t.Fatalf("swapped key: %v", err)
	}
	clear(keyring)
	if _, err := vault.Load(ref); !errors.Is(err, ErrUnreadable) || len(keyring) > 0 {
		t.Fatalf("lost key: %v, with %d entries", err, len(keyring))
	}
}

func TestKeyDoesNotPrint(t *testing.T) {
	if got := fmt.Sprintf("%v %+v %#v %x", Key{}, Key{}, Key{}, Key{}); got != "[key] [key] [key] [key]" {
		t.Fatal(got)
	}
}

type stuckKeyring struct {
	None
	calls   atomic.Int32
	release chan struct{}
}

func (s *stuckKeyring) Get(string) (string, error) {
	s.calls.Add(1)
	<-s.release
	return "secret", nil
}

func TestSilentKeyringIsGivenUpOnAndAskedOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		stuck := &stuckKeyring{release: make(chan struct{})}
		keyring := newImpatient(stuck)
		for range 3 {
			start := time.Now()
			if _, err := keyring.Get("key"); !errors.Is(err, errSilent) || time.Since(start) != patience {
				t.Fatalf("%v after %v", err, time.Since(start))
			}
		}
		if n := stuck.calls.Load(); n != 1 {
			t.Fatalf("%d calls are stuck, want 1", n)
		}
		close(stuck.release)
		if got, err := keyring.Get("key"); got != "secret" {
			t.Fatalf("no recovery: %v", err)
		}
	})
}
