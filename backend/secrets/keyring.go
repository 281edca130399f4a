package secrets

import (
	"errors"
	"time"

	"github.com/zalando/go-keyring"
)

const (
	service  = "carrel"
	patience = 3 * time.Second
)

// Why a keyring gave no secret.
var (
	ErrNoKeyring = errors.New("no keyring is running")
	errSilent    = errors.New("the keyring does not answer")
)

// System returns the keyring of the operating system.
func System() Keyring { return newImpatient(system{}) }

type system struct{}

func (system) Get(name string) (string, error) {
	if err := ready(); err != nil {
		return "", err
	}
	return keyring.Get(service, name)
}

func (system) Set(name, secret string) error {
	if err := ready(); err != nil {
		return err
	}
	return keyring.Set(service, name, secret)
}

// None is a keyring that is never there, for data that is thrown away.
type None struct{}

// Get fails with [ErrNoKeyring].
func (None) Get(string) (string, error) { return "", ErrNoKeyring }

// Set fails with [ErrNoKeyring].
func (None) Set(string, string) error { return ErrNoKeyring }

// impatient gives up on a keyring that does not answer. go-keyring's calls
// cannot be cancelled (https://github.com/zalando/go-keyring/issues/88), so only
// one is let out at a time.
type impatient struct {
	keyring Keyring
	turn    chan struct{}
}

func newImpatient(k Keyring) impatient { return impatient{k, make(chan struct{}, 1)} }

func (i impatient) Get(name string) (string, error) {
	return i.call(func() (string, error) { return i.keyring.Get(name) })
}

func (i impatient) Set(name, secret string) error {
	_, err := i.call(func() (string, error) { return "", i.keyring.Set(name, secret) })
	return err
}

func (i impatient) call(ask func() (string, error)) (string, error) {
	late := time.After(patience)
	select {
	case i.turn <- struct{}{}:
	case <-late:
		return "", errSilent
	}
	var secret string
	answered := make(chan error, 1)
	go func() {
		var err error
		secret, err = ask()
		<-i.turn
		answered <- err
	}()
	select {
	case err := <-answered:
		return secret, err
	case <-late:
		return "", errSilent
	}
}
