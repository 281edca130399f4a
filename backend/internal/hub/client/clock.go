package client

import (
	"time"

	"carrel/backend/internal/hub/wire"
)

// hubNow returns the time at the hub, whatever has been done to the terminal's
// clock since it last heard. Until it has heard, that is the terminal's own.
func (l *Link) hubNow() time.Time {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.hubEpoch.IsZero() {
		return time.Now()
	}
	return l.hubEpoch.Add(l.options.Uptime())
}

func (l *Link) skew() time.Duration { return time.Since(l.hubNow()).Round(time.Second) }

// byHubClock corrects e for a clock that is badly wrong, so that it is charged to the right date.
func (l *Link) byHubClock(e wire.Event) wire.Event {
	if skew := l.skew(); skew.Abs() > wire.MostSkew && !e.Began.IsZero() {
		e.Began = e.Began.Add(-skew)
	}
	return e
}
