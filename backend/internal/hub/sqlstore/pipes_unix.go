//go:build unix

package sqlstore

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// makePipe gives the pipe to the database's owner, so that a hub can answer a command that root runs.
func makePipe(path, database string) (*os.File, error) {
	var owner unix.Stat_t
	if err := errors.Join(unix.Stat(database, &owner), unix.Mkfifo(path, 0o600)); err != nil {
		return nil, fmt.Errorf("make %s: %w", path, err)
	}
	_ = os.Lchown(path, int(owner.Uid), int(owner.Gid))
	// With a writer of its own, it never reads as ended.
	return os.OpenFile(path, os.O_RDWR|unix.O_NOFOLLOW, 0)
}

// writePipe writes all of a short line or none, without waiting.
func writePipe(path, line string) (full, abandoned bool) {
	fd, err := unix.Open(path, unix.O_WRONLY|unix.O_NONBLOCK|unix.O_NOFOLLOW|unix.O_CLOEXEC, 0)
	if err != nil {
		return false, errors.Is(err, unix.ENXIO)
	}
	defer func() { _ = unix.Close(fd) }()
	_, err = unix.Write(fd, []byte(line))
	return errors.Is(err, unix.EAGAIN), false
}
