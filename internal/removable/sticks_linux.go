package removable

import (
	"context"
	"log/slog"
	"os"
	"slices"
	"sync"
)

// Sticks is safe for concurrent use.
type Sticks struct {
	changed func()
	flush   func(Stick) error
	unmount func(context.Context, Stick) error
	stop    *os.File // closing it ends the watch

	mu      sync.Mutex
	mounted []*mount
}

// A mount is a stick for as long as it is mounted.
type mount struct {
	Stick
	turn chan struct{} // full during a flush or an unmount, since a flush keeps the stick busy
	gone chan struct{}
	lost error // of a flush that nobody asked for, as the kernel tells of each failure once; guarded by turn
}

// Watch calls changed whenever [Sticks.List] would give another answer.
func Watch(changed func()) (*Sticks, error) {
	stopped, stop, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	s := &Sticks{changed: changed, flush: flush, unmount: unmount, stop: stop}
	go func() {
		defer stopped.Close()
		if err := watchMounts(stopped, s.update); err != nil {
			slog.Error("sticks cannot be followed", "err", err)
		}
		s.update(nil)
	}()
	return s, nil
}

// Close leaves the sticks mounted.
func (s *Sticks) Close() { _ = s.stop.Close() }

// List never waits for a stick.
func (s *Sticks) List() (sticks []Stick) {
	for _, m := range s.mounts() {
		sticks = append(sticks, m.Stick)
	}
	return sticks
}

func (s *Sticks) mounts() []*mount {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.mounted
}

// update is called from one goroutine.
func (s *Sticks) update(sticks []Stick) {
	var kept []*mount
	before := s.mounts()
	for _, stick := range sticks {
		if i := slices.IndexFunc(before, func(m *mount) bool { return m.Device == stick.Device && m.Folder == stick.Folder }); i >= 0 {
			kept = append(kept, before[i])
			continue
		}
		m := &mount{Stick: stick, turn: make(chan struct{}, 1), gone: make(chan struct{})}
		kept = append(kept, m)
		go s.writeThrough(m)
	}
	for _, m := range before {
		if !slices.Contains(kept, m) {
			close(m.gone)
		}
	}
	s.mu.Lock()
	s.mounted = kept
	s.mu.Unlock()
	if !slices.Equal(before, kept) {
		s.changed()
	}
}
