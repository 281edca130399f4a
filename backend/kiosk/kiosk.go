// Package kiosk holds the use cases: signing in, ending a session, and what
// staff may do. Start with [Kiosk] and its update method, through which every
// change passes.
package kiosk

import (
	"context"
	"reflect"
	"sync"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/mailbox"
	"carrel/backend/session"
	"carrel/backend/settings"
	"carrel/backend/store"
	"carrel/backend/workspace"
)

// staffPolicy times the staff area, whatever patrons are allowed.
var staffPolicy = session.Policy{Idle: 2 * time.Minute, Warn: 30 * time.Second}

// longestSleep bounds how late a deadline that passed during suspend is noticed.
const longestSleep = time.Second

// Config is what a kiosk needs from the program around it.
type Config struct {
	// Open opens the data folder. It is tried again for as long as it fails.
	Open func() (*folder.Folder, error)
	// Now returns the time since boot, suspend included.
	Now func() time.Duration
	// Show is given each new snapshot, in order. It must neither block nor call the kiosk.
	Show func(Snapshot)
	// Machine runs patrons' programs.
	Machine Machine
	// HeadStart is how long the lock has the processor before a visit is cleared
	// away. Killing a browser is hard work, and would hold up the cover.
	HeadStart time.Duration
	// Demo, if set, is shown on the login view.
	Demo *Demo
	// Desktop says how well the screen is being held.
	Desktop func() doctor.Desktop
	// Configure, if set, is given the settings and the tiles at each reading. It must not block.
	Configure func(settings.Settings, []workspace.Program)
	// Devices, if set, gives their state for each snapshot. It must neither block nor call the kiosk.
	Devices func() Devices
}

// A Kiosk is one terminal. It is safe for concurrent use.
type Kiosk struct {
	config   Config
	journal  *journal
	changed  mailbox.Bell   // tells Run that the deadlines have moved
	unlocked mailbox.Bell   // tells FollowInput to look at once
	faulted  mailbox.Bell   // tells retryFaults that the folder has begun to fail
	stopping chan struct{}  // closed when Run is ending
	hosts    sync.WaitGroup // one for each visit that is not yet cleared away
	loading  sync.Mutex     // keeps an old reading of the folder from replacing a newer one
	importer importer

	// Nothing waits for the disk, the keyring or a hash while it holds mu,
	// so nothing can delay a lock.
	mu         sync.Mutex
	data       data
	patron     session.Seat
	staff      session.Seat
	visit      *visit        // set for as long as the patron's seat is taken
	tidy       chan struct{} // closed once nothing of the last visit is left
	limit      LimitKind     // of the present visit, or the last
	termsUntil time.Duration // when an acceptance of the terms lapses
	locks      int           // counts calls of Lock
	input      desktopInput
	endedUntil time.Duration // when the login view stops saying why the last session ended
	shown      scene
	revision   uint64
}

// New returns a locked kiosk. A folder that cannot be used is a fault on its
// screen, not an error. Call [Kiosk.Run] next.
func New(config Config) *Kiosk {
	k := &Kiosk{config: config, journal: newJournal(), changed: mailbox.NewBell(), unlocked: mailbox.NewBell(), faulted: mailbox.NewBell()}
	k.stopping, k.tidy = make(chan struct{}), make(chan struct{})
	k.data.settings = settings.Defaults()
	k.staff.SetPolicy(config.Now(), staffPolicy)
	k.patron.OnEnd = func(e session.Ending) {
		k.meter(k.visit, e.Length)
		k.record(store.Event{At: k.visit.began.Add(e.Length), Kind: store.SessionEnded, Reason: string(e.Reason), Length: e.Length})
		k.endedUntil = config.Now() + endingShownFor
		k.visit.over <- e.Reason
		k.visit = nil
	}
	k.staff.OnEnd = func(e session.Ending) {
		k.record(store.Event{Kind: store.StaffEnded, Reason: string(e.Reason), Length: e.Length})
	}
	k.Reload()
	k.clearLeftovers()
	return k
}

// Run ends each session at its deadline, until ctx is done. Then it ends any
// session, clears it away and closes the folder.
func (k *Kiosk) Run(ctx context.Context) {
	var background sync.WaitGroup
	background.Go(func() { k.retryFaults(ctx) })
	background.Go(func() { k.doChores(ctx) })
	background.Go(k.journal.write)
	for ctx.Err() == nil {
		select {
		case <-k.look():
		case <-k.changed:
		case <-ctx.Done():
		}
	}
	k.Lock(session.Staff)
	close(k.stopping)
	k.hosts.Wait()
	k.journal.close()
	background.Wait()
	k.closeFolder()
}

// look brings the kiosk up to date, and returns a channel that fires when it is due another look.
func (k *Kiosk) look() <-chan time.Time {
	var due <-chan time.Time
	k.update(func(now time.Duration) {
		k.noteEvictions(now)
		wait := session.Never
		for _, st := range []session.Status{k.patron.Status(now), k.staff.Status(now)} {
			if st.State == session.Active {
				wait = min(wait, st.WarnAt-now)
			}
			if st.State != session.Locked {
				wait = min(wait, st.Deadline-now, untilNext(longestSleep, now))
			}
		}
		if now < k.endedUntil {
			wait = min(wait, k.endedUntil-now)
		}
		if wait != session.Never {
			due = time.After(wait)
		}
	})
	return due
}

// untilNext returns the time to the next multiple of period. Loops that wait
// for the same moment wake the process once between them.
func untilNext(period, now time.Duration) time.Duration { return period - now%period }

// update runs change under the lock, at one reading of the clock, and shows the
// result if it differs from what was last shown.
func (k *Kiosk) update(change func(now time.Duration)) Snapshot {
	k.mu.Lock()
	defer k.mu.Unlock()
	now := k.config.Now()
	k.holdIfUnwatched(now)
	change(now)
	if next := k.scene(now); !reflect.DeepEqual(next, k.shown) {
		before := k.shown.status.ID
		k.shown = next
		k.revision++
		k.config.Show(k.snapshot(now))
		k.changed.Ring()
		if next.status.State.Open() && next.status.ID != before {
			k.unlocked.Ring()
		}
	}
	return k.snapshot(now)
}

// occupied returns the seat whose session is on screen. With nobody signed in,
// that is the patron's, and its status is locked.
func (k *Kiosk) occupied(now time.Duration) (*session.Seat, session.Status) {
	patron := k.patron.Status(now)
	if staff := k.staff.Status(now); staff.State != session.Locked {
		return &k.staff, staff
	}
	return &k.patron, patron
}
