package control

import (
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyTheKiosksAccountMayUseTheSocket(t *testing.T) {
	dir := t.TempDir()
	stop, err := Serve(dir, fakeKiosk(nil))
	if err != nil {
		t.Fatal(err)
	}
	defer stop()
	info, err := os.Stat(filepath.Join(dir, socketName))
	if err != nil {
		t.Fatal(err)
	}
	if mode := info.Mode().Perm(); mode != 0o600 {
		t.Errorf("mode = %#o, want 0600", mode)
	}
}
