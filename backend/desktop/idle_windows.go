package desktop

import (
	"fmt"
	"time"
	"unsafe"
)

func idle() (time.Duration, error) {
	input := struct{ size, tick uint32 }{size: 8} // LASTINPUTINFO
	if ok, _, err := getLastInputInfo.Call(uintptr(unsafe.Pointer(&input))); ok == 0 {
		return 0, fmt.Errorf("ask Windows for the time of the last input: %w", err)
	}
	return ticksBetween(input.tick, uint32(call(getTickCount))), nil
}

// ticksBetween subtracts counts of milliseconds that wrap every 49.7 days.
// Input can be stamped a little ahead of the clock; that is no time ago, not 49 days.
func ticksBetween(then, now uint32) time.Duration {
	const ahead = 1000
	if then-now <= ahead {
		return 0
	}
	return time.Duration(now-then) * time.Millisecond
}

// Input tells of input in any program, to a process that has no [Window].
type Input struct{}

// OpenInput has nothing to open.
func OpenInput() *Input { return new(Input) }

// KeepAwake has nothing to do.
func (*Input) KeepAwake(bool) {}

// Idle returns the time since the last input.
func (*Input) Idle() (time.Duration, error) { return idle() }
