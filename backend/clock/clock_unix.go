//go:build unix

package clock

import (
	"time"

	"golang.org/x/sys/unix"
)

func sinceBoot() time.Duration {
	var ts unix.Timespec
	if err := unix.ClockGettime(bootClock, &ts); err != nil {
		panic(err) // without a clock no session can be timed; a crash ends locked
	}
	return time.Duration(ts.Nano())
}
