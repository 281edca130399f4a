// Package times has min and max for [time.Time].
package times

import "time"

// Earliest returns whichever comes first.
func Earliest(a, b time.Time) time.Time {
	if a.Before(b) {
		return a
	}
	return b
}

// Latest returns whichever comes last.
func Latest(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
