package folder

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/gofrs/flock"
)

const lockFile = "carrel.lock"

// Default returns the operating system's usual place for Carrel's data.
func Default() (string, error) {
	if base := os.Getenv("XDG_DATA_HOME"); runtime.GOOS == "linux" && filepath.IsAbs(base) {
		return filepath.Join(base, "carrel"), nil
	}
	locate, below := os.UserConfigDir, "Carrel"
	switch runtime.GOOS {
	case "linux":
		locate, below = os.UserHomeDir, ".local/share/carrel"
	case "windows":
		locate = os.UserCacheDir // %LocalAppData%, which does not roam to other terminals
	}
	base, err := locate()
	if err != nil {
		return "", fmt.Errorf("find the data folder: %w: name one with --data-dir", err)
	}
	return filepath.Join(base, below), nil
}

// Claim makes this process the one kiosk of dir, until it calls release or dies.
func Claim(dir string) (release func(), err error) {
	if err := makeDir(dir); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(dir, lockFile))
	switch mine, err := lock.TryLock(); {
	case err != nil:
		return nil, fmt.Errorf("claim the data folder: %w", err)
	case !mine:
		return nil, fmt.Errorf("a kiosk is already running on %s: exit it from its staff area, or use another --data-dir", dir)
	}
	return func() { _ = lock.Unlock() }, nil
}

func makeDir(dir string) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return fmt.Errorf("create the data folder: %w: name one that you can write to with --data-dir", err)
	}
	return nil
}
