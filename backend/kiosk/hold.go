package kiosk

import (
	"log/slog"
	"time"

	"carrel/backend/session"
	"carrel/backend/workspace"
)

// Hold answers a fault of ours, such as the window's death. It ends the staff's
// session and any sign-in that is being checked. A patron's session ends only
// if there is nothing to lose by that; otherwise it waits for their PIN.
func (k *Kiosk) Hold() { k.update(k.hold) }

func (k *Kiosk) hold(s *state) {
	s.locks++
	s.end(&s.staff, session.Fault)
	v := s.visit
	if v != nil {
		v.comeback = comeback{}
	}
	switch {
	case !s.patron.Status(s.now).State.Open():
	case !v.mayHaveWork():
		s.end(&s.patron, session.Fault)
	default:
		s.patron.Hold(s.now)
		held := s.patron.Status(s.now).ID
		k.tasks.Go(func() {
			if v.contents() == (workspace.Contents{}) {
				k.update(func(s *state) { s.patron.End(s.now, held, session.Fault) })
			} else {
				slog.Warn("the session is held after a fault")
			}
		})
	}
}

// A comeback says when a held session may return without a PIN. The zero value says never.
type comeback struct {
	// folderBy is the time by which the data folder must be readable again.
	// Any later, the patron may have seen the lock and trusted it.
	folderBy time.Duration
	// inputBy is a deadline that passed unwatched. See [state.passedUnwatched].
	inputBy time.Duration
}

// mayHaveWork needs no answer from the sandbox. The caller holds the kiosk's mutex.
func (v *visit) mayHaveWork() bool { return v.launched || v.settings.OnDesktop() }

// contents assumes the most where it cannot know.
func (v *visit) contents() workspace.Contents {
	if inspector := v.inspector(); inspector != nil && !v.settings.OnDesktop() {
		if found, err := inspector.Contents(); err == nil {
			return found
		}
	}
	return workspace.Contents{Programs: true, Files: true}
}

// inspector returns nil if the visit has no space yet, or one that cannot be inspected.
func (v *visit) inspector() (inspector workspace.Inspector) {
	if space := v.space.Load(); space != nil {
		inspector, _ = (*space).(workspace.Inspector)
	}
	return inspector
}
