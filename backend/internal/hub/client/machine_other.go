//go:build !linux

package client

import "net"

// cardAddress returns nil for an address that no maker assigned, as those of most virtual cards are.
func cardAddress(i net.Interface) net.HardwareAddr {
	const locallyAssigned = 0b10
	if len(i.HardwareAddr) == 0 || i.HardwareAddr[0]&locallyAssigned != 0 {
		return nil
	}
	return i.HardwareAddr
}
