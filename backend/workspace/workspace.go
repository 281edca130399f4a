// Package workspace runs a patron's programs, and takes away all that they leave.
// Start with [Machine]: one [Space] lasts one session.
package workspace

import "errors"

// ErrSandbox marks a failure of the sandbox itself, as against one program's.
var ErrSandbox = errors.New("the sandbox cannot start")

// A Program is a tile on the home view: a command, or a site to open in a browser.
type Program struct {
	Name    string
	Command []string // run without a shell; empty for a site
	URL     string   // http or https; empty for a command
}

// Config describes one session's space.
type Config struct {
	Template string // a folder that the home starts as a copy of, or ""
	Size     int64  // the most bytes that the home may hold, and the temporary folders likewise
	Memory   int64  // the most bytes that programs and files may take together; 0 goes by the machine's size
	Browser  string // opens sites: "auto", "firefox" or "chromium"
	// WholeDesktop means that the patron also runs programs outside the space,
	// whose videos count too.
	WholeDesktop bool
	Macros       bool   // may be written and run in the office program
	WebAllow     string // the only sites that browsers reach, separated by commas; "" for all
}

// A Space is where one session's programs run. It is safe for concurrent use.
type Space interface {
	// Launch starts a program. It fails if the program cannot be started, or
	// exits with an error within its first moments.
	Launch(Program) error
	// Playing reports whether a video is playing. It never blocks.
	Playing() bool
	// Owns reports whether a process belongs to the space.
	Owns(pid int) bool
	// Close returns nil once every program is gone, with its files. After an
	// error it may be called again.
	Close() error
}

// A Freezer is a [Space] whose programs can be stopped ahead of Close, which is
// far less work than ending them.
type Freezer interface {
	// Freeze stops every program for good. It never blocks.
	Freeze()
}
