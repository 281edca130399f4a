package kiosk

import (
	"context"
	"sync"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/session"
)

// longestSleep bounds how late a deadline that passed during suspend is noticed.
const longestSleep = time.Second

// Run ends each session at its deadline, until ctx is done. Then it ends any
// session, clears it away and closes the folder.
func (k *Kiosk) Run(ctx context.Context) {
	var background sync.WaitGroup
	background.Go(func() { k.retryFaults(ctx) })
	background.Go(func() { k.everyMinute(ctx) })
	background.Go(k.journal.Write)
	for ctx.Err() == nil {
		var due <-chan time.Time
		k.update(func(s *state) {
			s.noteEvictions()
			if wait := s.untilDue(); wait != session.Never {
				due = time.After(wait)
			}
		})
		select {
		case <-due:
		case <-k.changed:
		case <-ctx.Done():
		}
	}
	k.update(func(s *state) { s.shutUntil = session.Never })
	k.Lock(session.Staff)
	k.flushToHub()
	k.stop()
	k.tasks.Wait()
	k.journal.Close()
	background.Wait()
	k.data().Close()
}

// untilDue returns how long the screen can stay as it is, if nothing happens.
func (s *state) untilDue() time.Duration {
	_, wait := s.expecting()
	for _, st := range []session.Status{s.patron.Status(s.now), s.staff.Status(s.now)} {
		if st.State == session.Active {
			wait = min(wait, st.WarnAt-s.now)
		}
		if st.State != session.Locked {
			wait = min(wait, st.Deadline-s.now, untilNext(longestSleep, s.now))
		}
	}
	for _, until := range []time.Duration{s.endedUntil, s.message.until} {
		if s.now < until {
			wait = min(wait, until-s.now)
		}
	}
	return wait
}

// untilNext returns the time to the next multiple of period. Loops that wait
// for the same moment wake the process once between them.
func untilNext(period, now time.Duration) time.Duration { return period - now%period }

// everyMinute reports the visit's length, so that a power cut gives back at most a minute,
// shows the library opening or closing, and erases old hashes, until ctx is done.
// Nothing is missed while the machine is off: each works from the time that it finds.
func (k *Kiosk) everyMinute(ctx context.Context) {
	var closing closingWatch
	for failed := false; ; {
		k.update(func(s *state) {
			if v := s.visit; v != nil {
				s.report(admission.Running, s.now-v.start, "")
			}
			s.tellHub()
		})
		k.switchOffIfClosed(&closing)
		if err := k.data().Forget(time.Now()); err != nil || failed {
			failed = err != nil
			k.journal.Note("erasing patrons' hashes", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Until(time.Now().Truncate(time.Minute).Add(time.Minute))):
		}
	}
}
