package clock

import "golang.org/x/sys/unix"

// On macOS, unlike Linux, this clock runs on during sleep.
const bootClock = unix.CLOCK_MONOTONIC
