package workspace

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
)

var errClosed = errors.New("the session has ended")

// A space is one sandbox, or a succession of them if one dies.
type space struct {
	machine Machine
	config  Config

	evictions atomic.Int32
	look      atomic.Pointer[Look]

	mu     sync.Mutex // held while the sandbox is replaced
	closed bool
	box    atomic.Pointer[sandbox]
}

var (
	_ Inspector = (*space)(nil)
	_ Freezer   = (*space)(nil)
)

// Open starts a sandbox. Its errors wrap [ErrSandbox].
func (m Machine) Open(config Config) (Space, error) {
	s := &space{machine: m, config: config}
	m.Offer.count(1)
	box, err := startSandbox(m, config, &s.evictions)
	if err != nil {
		m.Offer.count(-1)
		return nil, fmt.Errorf("%w: %w", ErrSandbox, err)
	}
	s.box.Store(box)
	return s, nil
}

func (s *space) Launch(p Program) error {
	command, err := commandFor(p, s.config.Browser, Installed)
	if err != nil {
		return err
	}
	box, err := s.living()
	if err != nil {
		return err
	}
	if look := s.look.Load(); look != nil {
		if err := box.call("SetLook", *look, new(bool)); err != nil {
			return err
		}
	}
	return box.call("Launch", command, new(bool))
}

func (s *space) living() (*sandbox, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	box := s.box.Load()
	switch {
	case s.closed:
		return nil, errClosed
	case box.alive():
		return box, nil
	}
	err := box.kill()
	if err == nil {
		box, err = startSandbox(s.machine, s.config, &s.evictions)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrSandbox, err)
	}
	s.box.Store(box)
	return box, nil
}

func (s *space) Playing() bool { return s.box.Load().playing.Load() }

func (s *space) Owns(pid int) bool { return s.box.Load().owns(pid) }

// Contents is empty once the sandbox has died, since all went with it.
func (s *space) Contents() (Contents, error) {
	box, contents := s.box.Load(), new(Contents)
	switch err := box.call("Contents", true, contents); {
	case err == nil:
		return *contents, nil
	case box.alive():
		return Contents{}, fmt.Errorf("look into the sandbox: %w", err)
	}
	return Contents{}, nil
}

func (s *space) Evictions() int { return int(s.evictions.Load()) }

func (s *space) Limits() Limits { return s.box.Load().limits }

func (s *space) Freeze() {
	go func() { _ = s.box.Load().call("Freeze", true, new(bool)) }() // Close ends them all the same
}

func (s *space) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.closed {
		defer s.machine.Offer.count(-1)
	}
	s.closed = true
	return s.box.Load().kill()
}
