package places

import (
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
)

func TestSaveNumbersANameThatIsTaken(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	for _, want := range []string{"March.CSV", "March-2.CSV", "March-3.CSV"} {
		path, err := Save(home, "March.CSV", []byte(want))
		if saved, _ := os.ReadFile(filepath.Join(home, want)); err != nil || string(saved) != want {
			t.Fatalf("Save() = %q, %v, but %s holds %q", path, err, want, saved)
		}
		if !slices.Contains(Files(".csv"), path) || slices.Contains(Files(".png"), path) {
			t.Errorf("%s is not offered as a CSV file alone", path)
		}
	}
}

func TestSaveLeavesNoHalfOfAFile(t *testing.T) {
	dir := t.TempDir()
	var usual syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
		t.Fatal(err)
	}
	const room = 1 << 20 // the test's own log is under the limit too
	if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: usual.Max}); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual) }()

	_, err := Save(dir, "report.csv", make([]byte, room+1))
	if left, _ := os.ReadDir(dir); err == nil || len(left) > 0 {
		t.Errorf("on a full stick, Save() = %v and left %v", err, left)
	}
}
