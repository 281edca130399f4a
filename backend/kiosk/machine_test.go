package kiosk

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"carrel/backend/workspace"
)

// fakeMachine is its own one space. It keeps a list of what it was asked to do.
type fakeMachine struct {
	video     atomic.Bool
	frozen    atomic.Bool
	contents  atomic.Pointer[workspace.Contents] // nil for a space that does not answer
	evictions atomic.Int32
	sticks    atomic.Pointer[[]Stick]

	mu      sync.Mutex
	done    []string
	failing string
}

const ownPID = 42

func (m *fakeMachine) do(action string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.done = append(m.done, action)
	if action == m.failing {
		return errors.New("cannot " + action)
	}
	return nil
}

func (m *fakeMachine) fail(action string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.failing = action
}

// history returns the actions since it was last called.
func (m *fakeMachine) history() string {
	m.mu.Lock()
	defer m.mu.Unlock()
	defer func() { m.done = nil }()
	return strings.Join(m.done, ", ")
}

func (m *fakeMachine) Open(workspace.Config) (workspace.Space, error) { return m, m.do("open") }
func (m *fakeMachine) Launch(p workspace.Program) error               { return m.do("launch " + p.Name) }
func (m *fakeMachine) Close() error                                   { return m.do("close") }
func (m *fakeMachine) Sweep() error                                   { return m.do("sweep") }
func (m *fakeMachine) Playing() bool                                  { return m.video.Load() }
func (m *fakeMachine) Owns(pid int) bool                              { return pid == ownPID }
func (m *fakeMachine) Icon(workspace.Program) string                  { return "" }

func (m *fakeMachine) SetLook(l workspace.Look) { _ = m.do("look " + l.Language) }

func (m *fakeMachine) FileManager() (workspace.Program, bool) {
	return workspace.Program{Name: "Files"}, true
}

func (m *fakeMachine) devices() (d Devices) {
	if sticks := m.sticks.Load(); sticks != nil {
		d.Sticks = *sticks
	}
	return d
}

func (m *fakeMachine) Freeze() { m.frozen.Store(true) }

func (m *fakeMachine) Evictions() int { return int(m.evictions.Load()) }

func (m *fakeMachine) Contents() (workspace.Contents, error) {
	if contents := m.contents.Load(); contents != nil {
		return *contents, nil
	}
	return workspace.Contents{}, errors.New("no answer")
}

func (m *fakeMachine) Installed() []workspace.Program {
	return []workspace.Program{{Name: "Browser", Command: []string{"browser"}}}
}

func (m *fakeMachine) Run(ctx context.Context, command string, env ...string) error {
	if command == "hang" {
		<-ctx.Done()
		return ctx.Err()
	}
	return m.do(strings.Join(slices.Insert(env, 0, command), " "))
}
