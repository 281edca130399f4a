// Package devices looks after what a patron uses outside the sandbox: sound,
// the screen reader, the keyboard and display, sticks and printers. Start with [Devices].
package devices

import (
	"context"
	"errors"
	"sync"

	"carrel/backend/kiosk"
	"carrel/backend/mailbox"
	"carrel/backend/settings"
)

// Config is what the devices need from the program around them.
type Config struct {
	// Sockets is [workspace.Machine.Sockets]. It exists, and is removed after Close.
	Sockets string
	// Borrowed means that Carrel is only being tried out, on a desktop that must be left as it is.
	Borrowed bool
	// Changed is called when State would give another answer. It never blocks.
	Changed func()
}

// Seat is where the patron is.
type Seat int

// The states of the seat. The staff area changes nothing about it.
const (
	Free Seat = iota
	Open
	Away
)

// A situation is all that the parts act on.
type situation struct {
	settings settings.Settings
	seat     Seat
	look     settings.Display // the patron's, or else the library's
}

// A part is one kind of device. Its methods, and those that the page calls, may run at once.
type part interface {
	// follow is called at every change, in order, and may skip some if it is slow.
	follow(situation)
	// reset takes away what a patron has left, at start-up too. The next sign-in waits
	// for it, and while it fails it is tried again and nobody signs in. So it
	// fails only if something of the last patron's could reach the next.
	reset(settings.Settings) error
	// report fills in the part's share of the state. It never blocks.
	report(*kiosk.Devices)
	close()
}

// Devices is safe for concurrent use.
type Devices struct {
	audio    *audio
	keyboard *keyboard
	sticks   *sticks
	printers *printers
	parts    []part
	news     []mailbox.Box[situation] // one for each part

	mu  sync.Mutex
	now situation
}

// New does not wait for any device. Call [Devices.Run] next.
func New(config Config) *Devices {
	d := &Devices{audio: newAudio(config), keyboard: newKeyboard(config), sticks: newSticks(config), printers: newPrinters(config)}
	d.parts = []part{d.audio, d.keyboard, d.sticks, d.printers}
	for range d.parts {
		d.news = append(d.news, mailbox.New[situation]())
	}
	return d
}

// Run keeps the devices in step with the kiosk until ctx is done, and then lets them go.
func (d *Devices) Run(ctx context.Context) {
	var running sync.WaitGroup
	for i, p := range d.parts {
		running.Go(func() {
			defer p.close()
			for {
				select {
				case next := <-d.news[i]:
					p.follow(next)
				case <-ctx.Done():
					return
				}
			}
		})
	}
	running.Wait()
}

// Configure takes the settings. It never blocks.
func (d *Devices) Configure(s settings.Settings) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.now.settings = s
	d.tell()
}

// Show takes the kiosk's next snapshot. It never blocks.
func (d *Devices) Show(s kiosk.Snapshot) {
	seat, look := Free, s.Terminal.Display
	switch {
	case s.View == kiosk.Home:
		seat = Open
	case s.Held != nil:
		seat = Away
	}
	if s.Look != nil {
		look = *s.Look
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if seat != d.now.seat || look != d.now.look {
		d.now.seat, d.now.look = seat, look
		d.tell()
	}
}

func (d *Devices) tell() {
	for _, box := range d.news {
		box.Put(d.now)
	}
}

func (d *Devices) situation() situation {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.now
}

// State never blocks.
func (d *Devices) State() (state kiosk.Devices) {
	for _, p := range d.parts {
		p.report(&state)
	}
	return state
}

// Reset returns nil once nothing of the last patron's is left in any device.
func (d *Devices) Reset() error {
	s, failures := d.situation().settings, make([]error, len(d.parts))
	var running sync.WaitGroup
	for i, p := range d.parts {
		running.Go(func() { failures[i] = p.reset(s) })
	}
	running.Wait()
	return errors.Join(failures...)
}
