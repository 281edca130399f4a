package removable

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"

	"golang.org/x/sys/unix"
)

// flush returns once all that was written to the stick is on it. With nothing
// to write it costs no I/O. It covers the block device too, where ntfs-3g's data waits.
func flush(s Stick) error {
	folder, err := unix.Open(s.Folder, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
	if err == nil {
		err = errors.Join(unix.Syncfs(folder), unix.Close(folder))
	}
	if err != nil {
		return fmt.Errorf("flush %s: %w", s.Device, err)
	}
	return nil
}

// unmount reaches the sandbox's copy of the mount as well, and fails if that is in use.
func unmount(ctx context.Context, s Stick) error {
	said, err := exec.CommandContext(ctx, "udisksctl", "unmount", "--no-user-interaction", "--block-device", s.Device).CombinedOutput()
	switch text := strings.TrimSpace(string(said)); {
	case err == nil || strings.Contains(text, "UDisks2.Error.NotMounted"):
		return nil
	case strings.Contains(text, "UDisks2.Error.DeviceBusy"):
		return ErrBusy
	default:
		return fmt.Errorf("unmount %s: %w: %s", s.Device, err, strings.ReplaceAll(text, s.Folder, "its folder")) // a label may be a name
	}
}
