// Package startup does what an operating system needs before the command line is read.
package startup

// Prepare comes first in main. It may rewrite [os.Args] and the standard streams, or exit.
func Prepare() { prepare() }
