//go:build !linux

package doctor

const displayFix = "do as the message says, and run this command on the terminal's own desktop"

func swap() Finding {
	return warn("encrypt the disk, as with BitLocker", "a patron's files are on the disk until their session ends, and can be recovered afterwards")
}

// synchronised takes the system's word, as it sets the clock from the network by default.
func synchronised() bool { return true }

// visitChecks has none, as the system looks after its devices itself.
func (Terminal) visitChecks() []check { return nil }
