package host

import (
	"sync"
	"time"

	"carrel/backend/desktop"
	"carrel/backend/kiosk"
	"carrel/backend/session"
)

// coverPatience bounds the wait for a cover that is not coming: the guard may
// be stuck, or the session may have ended behind the lock.
const coverPatience = 25 * time.Millisecond

// A watchedCover lets others wait until the guard has hidden the screen.
type watchedCover struct {
	desktop.Cover

	mu    sync.Mutex
	up    bool
	risen chan struct{} // closed while up
}

func watchCover(cover desktop.Cover) *watchedCover {
	return &watchedCover{Cover: cover, risen: make(chan struct{})}
}

func (c *watchedCover) Set(state desktop.CoverState) error {
	err := c.Cover.Set(state)
	c.mu.Lock()
	defer c.mu.Unlock()
	up := state.Extent == desktop.Everything
	switch {
	case up && !c.up:
		close(c.risen)
	case !up && c.up:
		c.risen = make(chan struct{})
	}
	c.up = up
	return err
}

// await returns once everything is covered, or after coverPatience.
func (c *watchedCover) await() {
	c.mu.Lock()
	risen := c.risen
	c.mu.Unlock()
	select {
	case <-risen:
	case <-time.After(coverPatience):
	}
}

// afterCover returns a function that passes snapshots on to tell, in order and
// without blocking. Once a session has left the screen, they wait for the cover:
// whoever hears of an ending sets to work, and would take the processor from it.
func afterCover(await func(), tell func(kiosk.Snapshot)) func(kiosk.Snapshot) {
	var mu sync.Mutex
	var onScreen session.ID
	var waiting []kiosk.Snapshot
	release := func() {
		await()
		mu.Lock()
		defer mu.Unlock()
		for _, s := range waiting {
			tell(s)
		}
		waiting = nil
	}
	return func(s kiosk.Snapshot) {
		mu.Lock()
		defer mu.Unlock()
		before := onScreen
		if onScreen = 0; s.Session != nil {
			onScreen = s.Session.ID
		}
		switch {
		case waiting != nil:
			waiting = append(waiting, s)
		case before != 0 && before != onScreen:
			waiting = []kiosk.Snapshot{s}
			go release()
		default:
			tell(s)
		}
	}
}
