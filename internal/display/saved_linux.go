package display

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"regexp"

	"golang.org/x/sys/unix"
)

var localDisplay = regexp.MustCompile(`^(?:unix)?:(\d+)(?:\.\d+)?$`)

// displayNumber returns "" for a display on another machine.
func displayNumber() string {
	if parts := localDisplay.FindStringSubmatch(os.Getenv("DISPLAY")); parts != nil {
		return parts[1]
	}
	return ""
}

// serverID tells one run of the X server from the next, by its socket. It is "" where that cannot be done.
func serverID() string {
	var socket unix.Stat_t
	if unix.Stat("/tmp/.X11-unix/X"+displayNumber(), &socket) != nil {
		return ""
	}
	return fmt.Sprint(socket.Ino, socket.Mtim.Nano())
}

// recall reads what an earlier kiosk on this server has saved, where no sandbox can reach it.
func (d *Display) recall() bool {
	folder := os.Getenv("XDG_RUNTIME_DIR")
	if folder == "" {
		folder, _ = os.UserCacheDir()
	}
	server := serverID()
	if folder == "" || server == "" {
		return false
	}
	d.file = filepath.Join(folder, "carrel-display-"+displayNumber()+".json")
	content, err := os.ReadFile(d.file)
	return err == nil && json.Unmarshal(content, &d.found) == nil && d.found.Server == server
}

func (d *Display) save() {
	if d.file == "" {
		return
	}
	content, _ := json.Marshal(d.found) // it is all numbers, text and bytes
	_ = os.MkdirAll(filepath.Dir(d.file), 0o700)
	err := os.WriteFile(d.file+".new", content, 0o600)
	if err == nil {
		err = os.Rename(d.file+".new", d.file)
	}
	if err != nil {
		slog.Warn("after a crash, the display would stay as the patron left it", "err", err)
	}
}

// Close gives the keyboards their first keymap back. The next Open looks at the display afresh.
func (d *Display) Close() error {
	if err := d.Load(d.found.Keymap); err != nil {
		return err
	}
	_ = os.Remove(d.file) // there may be none
	return nil
}
