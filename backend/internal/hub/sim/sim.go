// Package sim simulates terminals, thousands to a process. Each has the real client and the
// real session rules, but no window, programs or disk. Start with [Room.Join].
package sim

import (
	"context"
	"crypto/sha256"
	"net"
	"slices"
	"sync"
	"time"

	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/wire"
)

// A Room is terminals that can wake each other. The zero Room is empty, and safe for concurrent use.
type Room struct {
	mu        sync.Mutex
	terminals []*Terminal
}

// Options describe one terminal. Only Name is needed.
type Options struct {
	Name    string
	Release string
	// Dial replaces the network, so that a link can be cut.
	Dial func(ctx context.Context, network, address string) (net.Conn, error)
	// OnCommand sees each command that the client passes on, before it is obeyed.
	OnCommand func(wire.Command)
	// OnEnd sees each visit end, unless its terminal is switched off. It must not call the terminal.
	OnEnd func(Ending)
}

// Join enrols a new terminal with a token. It is switched off: call [Terminal.SwitchOn].
func (r *Room) Join(ctx context.Context, token string, o Options) (*Terminal, error) {
	sum := sha256.Sum256([]byte(o.Name))
	mac := append(net.HardwareAddr{2}, sum[:5]...) // 2 marks an address that no maker has given out
	t := &Terminal{options: o, room: r, boot: time.Now(), client: client.Options{
		Storage: new(client.Memory), Machine: wire.Machine{Folder: o.Name, MACs: []string{mac.String()}}, Release: o.Release, Dial: o.Dial,
	}}
	t.client.OnChange = t.heedOutlook
	config, err := client.Join(ctx, t.client, token, o.Name)
	if err != nil {
		return nil, err
	}
	t.configure(config)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.terminals = append(r.terminals, t)
	return t, nil
}

// Terminals returns all that have joined, in that order.
func (r *Room) Terminals() []*Terminal {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.terminals)
}

// Close switches every terminal off for good.
func (r *Room) Close() {
	var stopping sync.WaitGroup
	for _, t := range r.Terminals() {
		stopping.Go(t.unplug)
	}
	stopping.Wait()
}

func (r *Room) wake(macs []string) {
	for _, t := range r.Terminals() {
		if slices.Contains(macs, t.client.Machine.MACs[0]) {
			time.AfterFunc(BootTime, t.comeUp)
		}
	}
}
