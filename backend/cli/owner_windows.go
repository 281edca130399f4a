package cli

import "golang.org/x/sys/windows"

func isAdministrator() bool { return windows.GetCurrentProcessToken().IsElevated() }

// asCaller runs f with the rights of whoever started the command, which on Windows never change.
func (e *env) asCaller(f func()) { f() }
