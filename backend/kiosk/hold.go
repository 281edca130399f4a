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

func (k *Kiosk) hold(now time.Duration) {
	k.locks++
	k.staff.End(now, k.staff.Status(now).ID, session.Fault)
	st, v := k.patron.Status(now), k.visit
	if v != nil {
		v.comeback = comeback{}
	}
	switch {
	case !st.State.Open():
	case !v.mayHaveWork():
		k.patron.End(now, st.ID, session.Fault)
	default:
		k.patron.Hold(now)
		held := k.patron.Status(now).ID
		k.hosts.Go(func() {
			if v.contents() == (workspace.Contents{}) {
				k.update(func(now time.Duration) { k.patron.End(now, held, session.Fault) })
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
	// inputBy is a deadline that passed unwatched. See [Kiosk.holdIfUnwatched].
	inputBy time.Duration
}

// mayHaveWork needs no answer from the sandbox. The caller holds the kiosk's lock.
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
