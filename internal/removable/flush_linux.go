package removable

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"
	"sync"
	"time"
)

const (
	flushEvery = time.Second
	// ejectPatience lets a slow stick take a large file.
	ejectPatience = 5 * time.Minute
)

// ErrBusy means that a program has a file or folder open on the stick.
var ErrBusy = errors.New("the stick is in use")

// writeThrough is for the patron who just pulls a stick out. Linux would wait half a minute,
// and the mount option "sync" makes every write slow.
func (s *Sticks) writeThrough(m *mount) {
	for {
		select {
		case <-m.gone:
			return
		case <-time.After(flushEvery):
			m.turn <- struct{}{}
			m.lost = cmp.Or(m.lost, s.flush(m.Stick))
			<-m.turn
		}
	}
}

// inTurn gives up when ctx is done. The work then goes on, as the kernel cannot be interrupted.
func (m *mount) inTurn(ctx context.Context, work func(Stick) error) error {
	select {
	case m.turn <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	done := make(chan error, 1)
	go func() {
		defer func() { <-m.turn }()
		done <- work(m.Stick)
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Flush returns nil once all that was written is on the sticks. One that is stuck delays no other.
func (s *Sticks) Flush(ctx context.Context) error {
	mounts := s.mounts()
	failures := make([]error, len(mounts))
	var running sync.WaitGroup
	for i, m := range mounts {
		running.Go(func() { failures[i] = m.inTurn(ctx, s.flush) })
	}
	running.Wait()
	return errors.Join(failures...)
}

// Eject returns nil once a stick may be pulled out, so it unmounts its other partitions
// too. A device that is not in the list is left alone, and gives [os.ErrNotExist].
// If a write has failed since the last try, it returns that instead.
func (s *Sticks) Eject(device string) error {
	mounts := s.mounts()
	i := slices.IndexFunc(mounts, func(m *mount) bool { return m.Device == device })
	if i < 0 {
		return os.ErrNotExist
	}
	ctx, cancel := context.WithTimeout(context.Background(), ejectPatience)
	defer cancel()
	for _, m := range mounts {
		if m.disk != mounts[i].disk {
			continue
		}
		if err := m.inTurn(ctx, func(stick Stick) error {
			err := cmp.Or(m.lost, s.flush(stick)) // an unmount would not tell of data that was lost
			if m.lost = nil; err != nil {
				return err
			}
			return s.unmount(ctx, stick)
		}); err != nil {
			return err
		}
	}
	return nil
}
