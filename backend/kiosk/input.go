package kiosk

import (
	"context"
	"time"

	"carrel/backend/session"
)

// How often the desktop is asked about input: seldom while nothing depends on
// it, and ever more often as a warning or the deadline draws near.
const (
	slowestInputPoll = time.Second
	warningInputPoll = 100 * time.Millisecond
	fastestInputPoll = 5 * time.Millisecond
	// sameInput is the most by which two readings of one key press differ.
	sameInput = 20 * time.Millisecond
)

// FollowInput counts input in any program, and a playing video, as activity, until ctx is done. idle
// returns the time since the last input; while it fails, only the page's reports count.
func (k *Kiosk) FollowInput(ctx context.Context, idle func() (time.Duration, error)) {
	var seen time.Duration
	for due := time.After(0); ; {
		select {
		case <-ctx.Done():
			return
		case <-k.unlocked:
		case <-due:
		}
		var st session.Status
		var asked time.Duration
		var video bool
		k.update(func(now time.Duration) {
			seat, _ := k.occupied(now)
			video = seat == &k.patron && k.visit != nil && k.data.settings.VideoCounts && k.visit.playing()
			st, asked = seat.Status(now), now
		})
		if !st.State.Open() {
			continue
		}
		// Reading the clock before the idle time can only make the input seem older.
		ago, err := idle()
		if video {
			ago, err = 0, nil
		}
		if err == nil && asked-ago > seen+sameInput {
			seen = asked - ago
			k.update(func(now time.Duration) {
				seat, _ := k.occupied(now)
				seat.Touch(now, st.ID, seen)
				st = seat.Status(now)
			})
		}
		due = time.After(inputPoll(st, asked))
	}
}

func inputPoll(st session.Status, now time.Duration) time.Duration {
	next, slowest := min(st.WarnAt, st.Deadline), slowestInputPoll
	if st.State == session.Warning {
		next, slowest = st.Deadline, warningInputPoll
	}
	return max(fastestInputPoll, min((next-now)/2, untilNext(slowest, now)))
}
