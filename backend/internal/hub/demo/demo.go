// Package demo fills a new hub with a made-up library, and plays its terminals. Start with [Start].
package demo

import (
	"context"
	"fmt"
	"math/rand/v2"
	"sync"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sim"
)

// The patron whom no simulated terminal uses, for trying a real one.
const (
	Card = "12345"
	PIN  = "2468"
)

type library struct {
	hub     *hub.Hub
	desk    *hub.Desk
	room    sim.Room
	chance  *rand.Rand
	waiting map[int]int // patrons, by their number in the queue
}

// Start arranges h, which must be new and serving at address. It returns once the room
// is busy, and keeps it so until stop is called.
func Start(ctx context.Context, h *hub.Hub, address, release string) (stop func(), err error) {
	l := &library{hub: h, desk: h.Desk(hub.Actor{Name: "(demo)", Admin: true, Everywhere: true}), chance: rand.New(rand.NewPCG(1, 2)), waiting: make(map[int]int)}
	join := func(ctx context.Context) error { return l.join(ctx, address, release) }
	for _, step := range []func(context.Context) error{l.arrange, l.addPatrons, join, l.addHistory, l.open, l.addQueue, l.addBookings} {
		if err := step(ctx); err != nil {
			l.room.Close()
			return nil, fmt.Errorf("make up a library: %w", err)
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	var playing sync.WaitGroup
	playing.Go(func() { l.play(ctx) })
	return func() { cancel(); playing.Wait(); l.room.Close() }, nil
}
