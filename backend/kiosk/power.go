package kiosk

import (
	"time"

	"carrel/backend/session"
)

const (
	// answerTime lets the answer to a command reach the hub before the machine goes down.
	answerTime = time.Second
	// downPatience is how long a machine may take to go down before patrons are let in again.
	downPatience = 2 * time.Minute
	// clockSet is the difference between the wall's time and the boot clock's that shows the former was set.
	clockSet = time.Minute
)

// Power restarts the computer, or switches it off.
type Power interface {
	// Check says why GoDown would be refused.
	Check(restart bool) error
	GoDown(restart bool) error
}

// goDown ends any session and returns. The machine follows once that has been cleared away and reported.
func (k *Kiosk) goDown(restart bool, allowed func(*state) error) error {
	power := k.config.Power
	if power == nil {
		return refuse("Carrel runs in an ordinary window there, so it leaves the computer on")
	}
	if err := power.Check(restart); err != nil {
		return refuse("%v", err)
	}
	return k.updateIf(allowed, func(s *state) error {
		if s.now < s.shutUntil {
			return refuse("the terminal is going down already")
		}
		s.locks, s.shutUntil = s.locks+1, s.now+downPatience
		s.end(&s.patron, session.Staff)
		s.end(&s.staff, session.Staff)
		s.tellHub()
		tidy := s.tidy
		k.tasks.Go(func() {
			_ = awaitTidy(tidy) // going down clears away whatever is left
			k.flushToHub()
			time.Sleep(answerTime)
			err := power.GoDown(restart)
			if k.journal.Note("restarting or switching off", err); err != nil {
				k.update(func(s *state) { s.shutUntil = min(s.shutUntil, s.now) })
			}
		})
		return nil
	})
}

// A closingWatch notices the library close. A terminal that starts after hours, or whose
// clock is put right just after it starts, has not seen that, so it never switches off in a loop.
type closingWatch struct {
	sawOpen bool
	boot    time.Time // by the wall, when it last looked
}

func (w *closingWatch) hasClosed(open bool, wall time.Time, uptime time.Duration) bool {
	boot := wall.Round(0).Add(-uptime)
	w.sawOpen = open || w.sawOpen && boot.Sub(w.boot).Abs() < clockSet
	w.boot = boot
	return w.sawOpen && !open
}

// switchOffIfClosed applies hub.off_after_closing. It tries once for each closing.
func (k *Kiosk) switchOffIfClosed(w *closingWatch) {
	unused := func(s *state) error {
		if _, st := s.onScreen(); st.State != session.Locked {
			return ErrNotAllowed
		}
		return nil
	}
	var due bool
	k.read(func(s *state) {
		open, _ := s.data.Settings.Hours.At(s.data.Now())
		due = w.hasClosed(open, time.Now(), s.now) && s.data.Link != nil && s.data.Settings.OffAfterClosing && unused(s) == nil
	})
	if due && k.config.Power != nil {
		w.sawOpen = false
		k.journal.Note("restarting or switching off", k.goDown(false, unused))
	}
}
