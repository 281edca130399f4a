// Package client is a terminal's end of the link to its hub. It needs no window, folder or
// kiosk, so a simulator runs thousands. Start with [Join], then [Open] and [Link.Run].
package client

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"carrel/backend/internal/hub/wire"
	"carrel/backend/mailbox"
)

const (
	firstRetry   = 250 * time.Millisecond
	longestRetry = 4 * time.Second
	// retryRefused is the pause after a refusal that only staff can mend.
	retryRefused = 5 * time.Minute
)

// A Terminal is what a link serves. Its methods are called concurrently, and must not wait for the link.
type Terminal interface {
	// Status returns the state as it is now. Build its visit with [EventOf]. The link fills in Config.
	Status() wire.Status
	// Configure applies a config, which has been stored.
	Configure(wire.Config)
	// Obey carries out a command that is new, in time, and meant for the visit that Status has just given.
	Obey(wire.Command) error
	// Heed acts on a verdict other than [wire.GoOn], if the visit is still running. It may be repeated.
	Heed(visit string, verdict wire.Verdict)
}

// A Link keeps one connection to any of a library's hubs. It implements admission.Admissions,
// and is safe for concurrent use. A storage has one link at a time.
type Link struct {
	options  Options
	terminal Terminal
	id       string
	outbox   *outbox
	obeyed   obeyed
	outlooks outlooks
	changed  mailbox.Bell
	doubted  mailbox.Bell // asks for a ping now

	configuring sync.Mutex // keeps the stored config and the applied one the same

	mu       sync.Mutex
	identity Identity
	conn     *wire.Conn // nil while out of reach
	state    State
	hubEpoch time.Time // the hub's time at an uptime of 0; zero until a hub has said
	version  string    // of the config in force
	shutOut  string    // the last visit with that verdict
}

// State is how a link stands.
type State struct {
	Online  bool
	Address string    // the one in use, or the last that was tried
	Since   time.Time // when Online last changed
	// Why says why the link is down, with the fix. It is nil until the first try has ended.
	Why error
	// Refused is [wire.Revoked], [wire.Cloned] or [wire.TooNew] if that is why.
	Refused string
	Waiting int           // events that the hub has yet to store
	Skew    time.Duration // by which the terminal's clock is ahead of the hub's
}

// Open returns the link of a terminal that has joined, or [ErrNotJoined]. A visit that
// the last link left running has ended by a fault. Call [Link.Run] next.
func Open(o Options, t Terminal) (*Link, error) {
	identity, err := LoadIdentity(o.Storage)
	if err != nil {
		return nil, err
	}
	if opened := time.Now(); o.Uptime == nil {
		o.Uptime = func() time.Duration { return time.Since(opened) }
	}
	if o.OnChange == nil {
		o.OnChange = func() {}
	}
	l := &Link{options: o, terminal: t, id: identity.ID(), identity: identity, changed: mailbox.NewBell(), doubted: mailbox.NewBell(), state: State{Since: time.Now()}}
	if l.outbox, err = openOutbox(o.Storage, l.id); err != nil {
		return nil, err
	}
	config, _ := identity.Config(o.Storage) // the hub replaces one that cannot be read
	l.version = config.Version
	l.outlooks.current, _ = load[wire.Outlook](o.Storage, outlookFile, l.id) // likewise
	return l, nil
}

// ID is that of the link's [Identity].
func (l *Link) ID() string { return l.id }

// Run keeps the link up until ctx is done. It tries the addresses in turn, and pauses after each round.
func (l *Link) Run(ctx context.Context) {
	addresses, pause := l.currentIdentity().Addresses, firstRetry
	for tries := 1; ctx.Err() == nil; tries++ {
		address, began := addresses[(tries-1)%len(addresses)], time.Now()
		wasUp, err := l.connect(ctx, address, l.work)
		if wasUp && time.Since(began) > longestRetry {
			pause = firstRetry
		}
		if l.noteDown(address, err); isFinal(err) {
			sleep(ctx, jitter(retryRefused))
		} else if wasUp || tries%len(addresses) == 0 {
			sleep(ctx, jitter(pause))
			pause = min(2*pause, longestRetry)
		}
	}
}

// State returns how the link stands now.
func (l *Link) State() State {
	waiting, skew := l.outbox.waiting(), l.skew()
	l.mu.Lock()
	defer l.mu.Unlock()
	state := l.state
	state.Waiting, state.Skew = waiting, skew
	return state
}

// Offline reports whether a sign-in would fail with [ErrOffline], by a link that has tried. It waits for nothing.
func (l *Link) Offline() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return !l.state.Online && l.state.Why != nil && l.state.Refused == ""
}

func (l *Link) noteDown(address string, err error) {
	defer l.options.OnChange()
	l.mu.Lock()
	defer l.mu.Unlock()
	l.state.Address, l.state.Why = address, explain(address, err)
	if isFinal(err) { // and it stands until a hub says otherwise, so pulling the cable does not lift it
		l.state.Refused = codeOf(err)
	}
}

func isFinal(err error) bool {
	return slices.Contains([]string{wire.Revoked, wire.Cloned, wire.TooNew}, codeOf(err))
}

// jitter returns between half of d and all of it, so that a room does not dial as one.
func jitter(d time.Duration) time.Duration { return d/2 + rand.N(d/2) }

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}
