// Package install turns a Debian or Ubuntu machine into a kiosk, and back.
// [Machine] changes how it starts, and [RunSession] is the X session that it
// then starts into. Both rely on the account and the scripts of the .deb.
package install

import "os"

const (
	// Account is the unprivileged account that runs the kiosk.
	Account = "carrel"
	// DataDir is the kiosk's data folder.
	DataDir = home + "/data"

	home = "/var/lib/carrel"
	// exitNote exists from Exit in the staff area until the next session. The
	// script before-greeter allows no greeter without it.
	exitNote     = home + "/staff-exit"
	exitVariable = "CARREL_EXIT_NOTE"
)

// NoteStaffExit lets the greeter follow the kiosk's X session. In any other session it does nothing.
func NoteStaffExit() error {
	if note := os.Getenv(exitVariable); note != "" {
		return os.WriteFile(note, nil, 0o600)
	}
	return nil
}
