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
	k.update(func(s *state) { s.input.idle = idle })
	defer k.update(func(s *state) { s.input = desktopInput{} })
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
		k.update(func(s *state) {
			var seat *session.Seat
			seat, st = s.onScreen()
			video = seat == &s.patron && s.visit != nil && s.data.Settings.VideoCounts && s.visit.playing()
			unwatched, asked = s.visit != nil && s.visit.comeback.inputBy != 0, s.now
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
		k.update(func(s *state) {
			if s.input.asked = asked; err != nil {
				s.input.asked = 0
			}
			if unwatched {
				s.judgeUnwatched(seen)
			}
			if fresh {
				s.touch(st.ID, seen)
			}
			_, st = s.onScreen()
		})
		due = time.After(inputPoll(st, asked))
	}
}

// passedUnwatched reports whether the idle deadline of a patron with work has passed while this
// process was stalled, which must not be taken for idleness. The screen is hidden as usual,
// but nothing is erased until the desktop has been asked again.
func (s *state) passedUnwatched() (deadline time.Duration, passed bool) {
	st := s.shown.status
	idleEnd := s.shown.view == Home && s.now >= st.Deadline && st.Deadline < st.HardEnd
	return st.Deadline, idleEnd && s.input.asked != 0 && st.Deadline-s.input.asked > unwatchedFor && s.shown.workUntil != 0
}

// judgeUnwatched lets the idle timeout take its course. But input after the deadline may be a
// stranger's, and hides whether there was any before, so then the session waits for its PIN.
func (s *state) judgeUnwatched(lastInput time.Duration) {
	if v := s.visit; v != nil {
		deadline := v.comeback.inputBy
		if v.comeback.inputBy = 0; lastInput < deadline {
			s.patron.Restore(s.now, lastInput)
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
