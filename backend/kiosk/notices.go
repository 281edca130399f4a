package kiosk

import (
	"time"

	"carrel/backend/session"
)

const (
	// endingShownFor is how long the login view says why the last session ended.
	endingShownFor = 3 * time.Minute
	// noticeShownFor is how long a notice stays above the patron's programs.
	noticeShownFor = 10 * time.Second
)

// lastEnding returns what the login view says of the last session.
func (s *state) lastEnding() (why session.Reason, unclaimed bool) {
	if why = s.patron.Notice(); why == "" || s.now >= s.endedUntil {
		return "", false
	}
	return why, s.patron.Unclaimed()
}

// limitNotice returns the minutes to tell the patron of, or 0.
func (v *visit) limitNotice(now, left time.Duration) int {
	if now < v.shortenedUntil && left <= 10*time.Minute {
		return int(roundUp(left, time.Minute))
	}
	for _, minutes := range []int{10, 5, 1} {
		if since := time.Duration(minutes)*time.Minute - left; since >= 0 && since < noticeShownFor {
			return minutes
		}
	}
	return 0
}

// noteEvictions starts the notice of a program that took too much memory. A
// patron who is away is told on their return.
func (s *state) noteEvictions() {
	if !s.patron.Status(s.now).State.Open() {
		return
	}
	v := s.visit
	if inspector := v.inspector(); inspector != nil {
		if count := inspector.Evictions(); count != v.evictions {
			v.evictions, v.evictedUntil = count, s.now+noticeShownFor
		}
	}
}
