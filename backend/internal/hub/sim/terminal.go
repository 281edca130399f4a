package sim

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"carrel/backend/doctor"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/session"
	"carrel/backend/settings"
)

// BootTime is how long a terminal takes to go down, or to come up, on command.
const BootTime = time.Second

// A Terminal is one simulated machine. It is safe for concurrent use.
type Terminal struct {
	options Options
	client  client.Options
	room    *Room
	boot    time.Time

	power     sync.Mutex // held while it is switched on or off
	stopLink  func()     // nil while it is off
	unplugged bool

	mu       sync.Mutex
	link     *client.Link // nil while it is off
	config   wire.Config
	settings settings.Settings
	skipped  []string
	zone     *time.Location
	findings []doctor.Finding
	seat     session.Seat
	visit    *visit
	alarm    *time.Timer
}

// SwitchOn starts the terminal, locked, unless it is on. It then dials in the background.
func (t *Terminal) SwitchOn() error {
	t.power.Lock()
	defer t.power.Unlock()
	if t.stopLink != nil || t.unplugged {
		return nil
	}
	link, err := client.Open(t.client, served{t})
	if err != nil {
		return err
	}
	t.update(func(now time.Duration) {
		t.link, t.seat = link, session.Seat{OnEnd: t.ended}
		t.seat.SetPolicy(now, t.settings.Policy())
	})
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { link.Run(ctx) })
	t.stopLink = func() { cancel(); running.Wait() }
	return nil
}

// SwitchOff cuts the power. Only what the client has stored survives.
func (t *Terminal) SwitchOff() {
	t.power.Lock()
	defer t.power.Unlock()
	if t.stopLink != nil {
		t.stopLink()
		t.stopLink = nil
		t.update(func(time.Duration) { t.link, t.seat, t.visit = nil, session.Seat{}, nil })
	}
}

func (t *Terminal) comeUp() {
	if err := t.SwitchOn(); err != nil {
		slog.Error("start a simulated terminal", "terminal", t.options.Name, "err", err)
	}
}

func (t *Terminal) unplug() {
	t.power.Lock()
	t.unplugged = true
	t.power.Unlock()
	t.SwitchOff()
}

// Link returns how the link to the hub stands, which is the zero State while the terminal is off.
func (t *Terminal) Link() client.State {
	if link := t.currentLink(); link != nil {
		return link.State()
	}
	return client.State{}
}

func (t *Terminal) currentLink() *client.Link {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.link
}

// AwaitOnline returns once a hub has welcomed the terminal, to within 10 ms.
func (t *Terminal) AwaitOnline(ctx context.Context) error {
	for !t.Link().Online {
		select {
		case <-ctx.Done():
			return errors.Join(ctx.Err(), t.Link().Why)
		case <-time.After(10 * time.Millisecond):
		}
	}
	return nil
}

// Config returns the last that the hub sent.
func (t *Terminal) Config() wire.Config {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.config
}

// SetFindings replaces what the terminal's doctor has found wrong.
func (t *Terminal) SetFindings(findings ...doctor.Finding) {
	t.update(func(time.Duration) { t.findings = findings })
}
