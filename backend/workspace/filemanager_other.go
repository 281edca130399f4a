//go:build !linux

package workspace

// FileManager finds none: the system's own cannot be kept from starting programs.
func (Machine) FileManager() (Program, bool) { return Program{}, false }
