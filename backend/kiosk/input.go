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

// unwatchedFor is the gap between the last look at the desktop and a deadline
// beyond which the kiosk cannot claim that there was no input.
const unwatchedFor = 250 * time.Millisecond

// desktopInput is the kiosk's knowledge of input in any program.
type desktopInput struct {
	idle  func() (time.Duration, error) // nil until FollowInput runs
	asked time.Duration                 // when it last answered; 0 while it fails
}

// FollowInput counts input in any program, and a playing video, as activity, until ctx is done. idle
// returns the time since the last input; while it fails, only the page's reports count.
func (k *Kiosk) FollowInput(ctx context.Context, idle func() (time.Duration, error)) {
	k.locked(func(time.Duration) { k.input.idle = idle })
	defer k.locked(func(time.Duration) { k.input = desktopInput{} })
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
		var video, unwatched bool
		k.update(func(now time.Duration) {
			seat, _ := k.occupied(now)
			video = seat == &k.patron && k.visit != nil && k.data.settings.VideoCounts && k.visit.playing()
			unwatched = k.visit != nil && k.visit.comeback.inputBy != 0
			st, asked = seat.Status(now), now
		})
		if !st.State.Open() && !unwatched {
			continue
		}
		// Reading the clock before the idle time can only make the input seem older.
		ago, err := idle()
		if video {
			ago, err = 0, nil
		}
		fresh := err == nil && asked-ago > seen+sameInput
		if fresh {
			seen = asked - ago
		}
		k.update(func(now time.Duration) {
			if k.input.asked = asked; err != nil {
				k.input.asked = 0
			}
			if unwatched {
				k.judgeUnwatched(now, seen)
			}
			seat, _ := k.occupied(now)
			if fresh {
				seat.Touch(now, st.ID, seen)
			}
			st = seat.Status(now)
		})
		due = time.After(inputPoll(st, asked))
	}
}

// holdIfUnwatched keeps a stall of this process from being taken for idleness.
// The screen is hidden as usual, but nothing is erased until the desktop has
// been asked again. The caller holds k.mu, and has not yet let the deadline pass.
func (k *Kiosk) holdIfUnwatched(now time.Duration) {
	st := k.shown.status
	idleEnd := k.shown.view == Home && now >= st.Deadline && st.Deadline < st.HardEnd
	if !idleEnd || k.input.asked == 0 || st.Deadline-k.input.asked <= unwatchedFor || k.shown.workUntil == 0 {
		return
	}
	if k.patron.Hold(st.Deadline - 1); k.visit != nil {
		k.visit.comeback = comeback{inputBy: st.Deadline}
		k.unlocked.Ring()
	}
}

// judgeUnwatched lets the idle timeout take its course. But input after the deadline may be a
// stranger's, and hides whether there was any before, so then the session waits for its PIN.
func (k *Kiosk) judgeUnwatched(now, lastInput time.Duration) {
	if v := k.visit; v != nil {
		deadline := v.comeback.inputBy
		if v.comeback.inputBy = 0; lastInput < deadline {
			k.patron.Restore(now, lastInput)
		}
	}
}

func inputPoll(st session.Status, now time.Duration) time.Duration {
	next, slowest := min(st.WarnAt, st.Deadline), slowestInputPoll
	if st.State == session.Warning {
		next, slowest = st.Deadline, warningInputPoll
	}
	return max(fastestInputPoll, min((next-now)/2, untilNext(slowest, now)))
}
