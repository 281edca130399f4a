package host

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"carrel/backend/kiosk"
	"carrel/backend/workspace"
	"carrel/internal/devices"
	"carrel/internal/power"
)

// machine adds the devices to what is cleared after each visit.
type machine struct {
	workspace.Machine
	devices *devices.Devices
}

func (m machine) Sweep() error { return errors.Join(m.devices.Reset(), m.Machine.Sweep()) }

// power is nil where the computer is somebody's own.
func (h *host) power() kiosk.Power {
	if h.Windowed || h.Demo != nil {
		return nil
	}
	return power.Computer{}
}

// makeSocketFolder prefers the account's runtime folder, which is in memory.
// There the name follows from the data folder's, so that a kiosk clears up after one that was killed.
func makeSocketFolder(dataDir string) (string, error) {
	if runtime := os.Getenv("XDG_RUNTIME_DIR"); runtime != "" {
		sum := sha256.Sum256([]byte(dataDir))
		dir := filepath.Join(runtime, fmt.Sprintf("carrel-%x", sum[:4]))
		if os.RemoveAll(dir) == nil && os.Mkdir(dir, 0o700) == nil {
			return dir, nil
		}
	}
	dir, err := os.MkdirTemp("", "carrel-")
	if err != nil {
		return "", fmt.Errorf("make a folder for the session's sockets: %w: set XDG_RUNTIME_DIR to one that this account can write to", err)
	}
	return dir, nil
}
