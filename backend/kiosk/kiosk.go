// Package kiosk is one terminal: its seats, its visit, and the snapshot that says
// what is on screen. Start with [Kiosk] and its update method, through which every
// change passes. Who may sit down is for package admission to say.
package kiosk

import (
	"context"
	"net"
	"sync"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/internal/journal"
	"carrel/backend/internal/staff"
	"carrel/backend/internal/terminal"
	"carrel/backend/mailbox"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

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
	// AwaitCover, if set, returns within moments, once the screen is covered. What
	// follows a visit's ending waits for it, so that the cover has the processor.
	AwaitCover func()
	// HeadStart is how long the lock has the processor before a visit is cleared
	// away. Killing a browser is hard work, and would hold up the login view.
	HeadStart time.Duration
	// Demo, if set, is shown on the login view.
	Demo *Demo
	// Desktop says how well the screen is being held.
	Desktop func() doctor.Desktop
	// Configure, if set, is given the settings and the tiles at each reading. It must not block.
	Configure func(settings.Settings, []workspace.Program)
	// Devices, if set, gives their state for each snapshot. It must neither block nor call the kiosk.
	Devices func() Devices

	// Release is the version that a hub is told.
	Release string
	// Power, if set, lets a hub restart the computer and switch it off.
	Power Power
	// Wake, if set, lets a hub wake the neighbour that has the given network cards.
	Wake func(macs []string) error

	dial func(ctx context.Context, network, address string) (net.Conn, error) // nil but in tests
}

// A Kiosk is one terminal. It is safe for concurrent use.
type Kiosk struct {
	config   Config
	journal  *journal.Journal
	cleaner  cleaner
	importer staff.Importer

	changed  mailbox.Bell // tells Run that the deadlines have moved
	unlocked mailbox.Bell // tells FollowInput to look at once
	faulted  mailbox.Bell // tells retryFaults that the folder has begun to fail

	life    context.Context // done once Run has ended the last session
	stop    context.CancelFunc
	tasks   sync.WaitGroup     // what Run waits for then: visits being cleared away, an import, and the link
	loading sync.Mutex         // keeps an old reading of the folder from replacing a newer one
	hangUp  context.CancelFunc // stops the link to the hub; guarded by loading

	mu    sync.Mutex
	state state
}

// New returns a locked kiosk. A folder that cannot be used is a fault on its
// screen, not an error. Call [Kiosk.Run] next.
func New(config Config) *Kiosk {
	if config.AwaitCover == nil {
		config.AwaitCover = func() {}
	}
	k := &Kiosk{config: config, journal: journal.New(), changed: mailbox.NewBell(), unlocked: mailbox.NewBell(), faulted: mailbox.NewBell()}
	k.life, k.stop = context.WithCancel(context.Background())
	k.cleaner = cleaner{config.Machine, k.journal, config.AwaitCover, config.HeadStart, k.life.Done()}
	k.state.init(config, k.journal)
	k.Reload()
	data, tidy := k.data(), k.state.tidy
	k.tasks.Go(func() {
		k.cleaner.clearLeftovers(data.Settings, data.Abandoned, tidy)
		k.read((*state).tellHub)
	})
	return k
}

// update advances the state to one reading of the clock, runs change on it, and
// shows the result if that differs from what was last shown.
func (k *Kiosk) update(change func(*state)) Snapshot {
	k.mu.Lock()
	defer k.mu.Unlock()
	s, before := &k.state, k.state.shown.status.ID
	if s.advance(k.config.Now()) {
		k.unlocked.Ring()
	}
	change(s)
	if s.timeMessage(); s.redraw() {
		s.tellHub() // first, since Go runs the goroutine that was woken last first, and that must be the lock's
		k.config.Show(s.snapshot())
		k.changed.Ring()
		if st := s.shown.status; st.State.Open() && st.ID != before {
			k.unlocked.Ring()
		}
	}
	return s.snapshot()
}

// read lets look see the state as it is by now. It changes nothing.
func (k *Kiosk) read(look func(*state)) {
	k.mu.Lock()
	defer k.mu.Unlock()
	look(k.state.preview(k.config.Now()))
}

// data returns the last reading of the folder.
func (k *Kiosk) data() terminal.Data {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.state.data
}

// Advance ends what is due, and shows any change, such as one in the devices.
func (k *Kiosk) Advance() { k.update(func(*state) {}) }
