package removable

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

const mountTable = "/proc/self/mountinfo"

// watchMounts calls found with the sticks, at once and after each change of the mount table,
// until the other end of stop is closed. In between it sleeps in the kernel.
func watchMounts(stop *os.File, found func([]Stick)) error {
	// Not os.Open, or the runtime's own poller would use up the news.
	news, err := unix.Open(mountTable, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return err
	}
	defer unix.Close(news)
	for waits := []unix.PollFd{{Fd: int32(news), Events: unix.POLLPRI}, {Fd: int32(stop.Fd())}}; waits[1].Revents == 0; {
		sticks, err := mounted()
		if err != nil {
			return err
		}
		found(sticks)
		if _, err := unix.Poll(waits, -1); err != nil && !errors.Is(err, unix.EINTR) {
			return err
		}
	}
	return nil
}

func mounted() ([]Stick, error) {
	table, err := os.Open(mountTable)
	if err != nil {
		return nil, err
	}
	defer table.Close()
	return sticksIn(table, "/")
}
