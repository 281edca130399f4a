//go:build !linux

package power

import "errors"

var errOnlyLinux = errors.New("only a Linux terminal can be restarted or switched off from the hub: do it at the terminal")

// Computer is this one.
type Computer struct{}

// Check says why [Computer.GoDown] would be refused.
func (Computer) Check(bool) error { return errOnlyLinux }

// GoDown is refused.
func (Computer) GoDown(bool) error { return errOnlyLinux }
