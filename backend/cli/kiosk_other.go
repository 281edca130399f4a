//go:build !linux

package cli

import "errors"

type kioskCmd struct {
	Ignored []string `arg:"" optional:"" passthrough:"all" hidden:""`
}

func (kioskCmd) Run() error {
	return errors.New("this command is for Debian and Ubuntu: on Windows, the installer starts Carrel at logon")
}

func (e *env) kioskDir() string { return "" }

func (e *env) asOwner(f func() error) error { return f() }
