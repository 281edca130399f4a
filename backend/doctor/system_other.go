//go:build !linux

package doctor

func swap() Finding {
	return warn("encrypt the disk, as with BitLocker", "a patron's files are on the disk until their session ends, and can be recovered afterwards")
}

// synchronised takes the system's word, as it sets the clock from the network by default.
func synchronised() bool { return true }
