package cli

import "os"

func isAdministrator() bool { return os.Geteuid() == 0 }

// asCaller runs f with the rights of whoever started the command, which on macOS never change.
func (e *env) asCaller(f func()) { f() }
