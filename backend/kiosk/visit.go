package kiosk

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/journal"
	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// A visit is one patron's stay, from sign-in until nothing of it is left.
// Stepping away and coming back changes the session's identity, but not the visit.
type visit struct {
	admission.Grant                   // a guest's PIN is guarded by the kiosk's mutex
	start           time.Duration     // by the boot clock
	began           time.Time         // the same moment, on the wall
	settings        settings.Settings // as at sign-in: a visit keeps its mode
	over            chan session.Reason

	// Guarded by the kiosk's mutex.
	extra    time.Duration // added by staff
	cutOff   time.Duration // the length at which it ends because its card has sat down elsewhere, or 0
	extended time.Duration // by the hub, because nobody was waiting
	atHome   bool
	returns  int // counts presses of Home, which outrank a launch that is still under way
	windows  []Window
	focus    Focus

	launched       bool              // a program, at any time
	look           *settings.Display // nil until the page has said; never changed in place
	comeback       comeback
	evictions      int           // that the patron has been told of
	shortenedUntil time.Duration // when the notice goes that staff have brought the limit forward
	evictedUntil   time.Duration // when that notice goes
	gained         time.Duration // by the last extension
	gainedUntil    time.Duration // when the notice of that goes

	opening sync.Mutex
	closed  bool
	space   atomic.Pointer[workspace.Space] // nil until it is needed
}

func newVisit(grant admission.Grant, s settings.Settings, now time.Duration) *visit {
	return &visit{Grant: grant, start: now, began: time.Now().Round(0), settings: s, over: make(chan session.Reason, 1), atHome: !s.OnDesktop()}
}

// open returns the visit's space, starting it on first use.
func (v *visit) open(machine Machine, j *journal.Journal) (workspace.Space, error) {
	v.opening.Lock()
	defer v.opening.Unlock()
	if v.closed {
		return nil, ErrNotAllowed
	}
	if space := v.space.Load(); space != nil {
		return *space, nil
	}
	space, err := machine.Open(v.settings.Workspace())
	j.Note("sandbox", err)
	if err != nil {
		if !errors.Is(err, workspace.ErrSandbox) {
			err = fmt.Errorf("%w: %w", workspace.ErrSandbox, err)
		}
		return nil, err
	}
	v.space.Store(&space)
	return space, nil
}

// freeze stops the programs of a visit that is over, where they can be stopped.
func (v *visit) freeze() {
	if space := v.space.Load(); space != nil {
		if freezer, ok := (*space).(workspace.Freezer); ok {
			freezer.Freeze()
		}
	}
}

// close returns nil once the visit's programs are gone. No more can start.
func (v *visit) close() error {
	v.opening.Lock()
	defer v.opening.Unlock()
	v.closed = true
	if space := v.space.Load(); space != nil {
		return (*space).Close()
	}
	return nil
}

func (v *visit) playing() bool {
	space := v.space.Load()
	return space != nil && (*space).Playing()
}

// owns reports whether a process's windows belong on the bar.
func (v *visit) owns(pid int) bool {
	space := v.space.Load()
	return v.settings.OnDesktop() || space != nil && (*space).Owns(pid)
}
