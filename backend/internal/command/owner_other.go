//go:build !linux

package command

// AsOwner runs f. Only on Linux does the process become another account first.
func (e *Env) AsOwner(f func(became string) error) error { return f("") }

// GiveUpRoot has nothing to do here.
func (e *Env) GiveUpRoot() error { return nil }

// AsCaller runs f with the rights of whoever started the command, which here never change.
func (e *Env) AsCaller(f func()) { f() }
