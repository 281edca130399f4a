package client

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// What a joined terminal stores.
const (
	identityFile = "hub-identity.json"
	configFile   = "hub-config.json"
	outboxFile   = "hub-outbox.json"
	obeyedFile   = "hub-obeyed.json"
	outlookFile  = "hub-outlook.json"
	joiningFile  = "hub-joining.json"
)

// Storage keeps a few small files. It is safe for concurrent use.
type Storage interface {
	// Load fails with [fs.ErrNotExist] if there is no such file.
	Load(name string) ([]byte, error)
	// Save replaces a file whole, or not at all. What it has saved survives a power cut.
	Save(name string, content []byte) error
	// Remove succeeds if there is no such file.
	Remove(name string) error
}

// Dir stores files in a data folder, for its owner alone.
type Dir string

// Load implements [Storage].
func (d Dir) Load(name string) ([]byte, error) { return os.ReadFile(filepath.Join(string(d), name)) }

// Save implements [Storage].
func (d Dir) Save(name string, content []byte) error {
	draft, err := os.CreateTemp(string(d), name+".*")
	if err != nil {
		return err
	}
	_, err = draft.Write(content)
	if err = errors.Join(err, draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), filepath.Join(string(d), name))
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	d.sync()
	return nil
}

// Remove implements [Storage].
func (d Dir) Remove(name string) error {
	if err := os.Remove(filepath.Join(string(d), name)); !errors.Is(err, fs.ErrNotExist) {
		d.sync()
		return err
	}
	return nil
}

func (d Dir) sync() {
	if dir, err := os.Open(string(d)); err == nil {
		_, _ = dir.Sync(), dir.Close() // Windows cannot sync a folder
	}
}

// Memory is the storage of a simulated terminal. The zero Memory is empty.
type Memory struct{ files sync.Map }

// Load implements [Storage].
func (m *Memory) Load(name string) ([]byte, error) {
	if content, ok := m.files.Load(name); ok {
		return content.([]byte), nil
	}
	return nil, fs.ErrNotExist
}

// Save implements [Storage].
func (m *Memory) Save(name string, content []byte) error {
	m.files.Store(name, content)
	return nil
}

// Remove implements [Storage].
func (m *Memory) Remove(name string) error {
	m.files.Delete(name)
	return nil
}

// A record is a file's content with whom it belongs to, so that nothing is inherited by a terminal that has joined anew.
type record[T any] struct {
	Owner string `json:"owner"`
	Value T      `json:"value"`
}

var errDamaged = errors.New("it is damaged")

// load returns the zero T if owner has saved none.
func load[T any](s Storage, name, owner string) (value T, err error) {
	var r record[T]
	content, err := s.Load(name)
	if err == nil && json.Unmarshal(content, &r) != nil {
		err = errDamaged
	}
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return value, fmt.Errorf("read %s: %w", name, err)
	case r.Owner != owner:
		return value, nil
	}
	return r.Value, nil
}

func save[T any](s Storage, name, owner string, value T) error {
	content, err := json.Marshal(record[T]{owner, value})
	if err == nil {
		err = s.Save(name, content)
	}
	if err != nil {
		return fmt.Errorf("save %s: %w", name, err)
	}
	return nil
}
