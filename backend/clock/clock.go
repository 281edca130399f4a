// Package clock reads the time that deadlines are measured in.
package clock

import "time"

// Now returns the time since boot. It counts time spent suspended, ignores
// changes to the wall clock, and reads the same in every process.
//
// Go's timers may stand still during suspend, so compare a deadline with Now
// after every wait instead of trusting the timer.
func Now() time.Duration { return sinceBoot() }
