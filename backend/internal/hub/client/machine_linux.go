package client

import (
	"encoding/binary"
	"net"
	"os"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"
)

// cardAddress returns nil unless i is a real card. It prefers the address that the card
// was made with, since Wi-Fi often uses a random one.
func cardAddress(i net.Interface) net.HardwareAddr {
	if _, err := os.Stat(filepath.Join("/sys/class/net", i.Name, "device")); err != nil {
		return nil
	}
	table, _ := syscall.NetlinkRIB(unix.RTM_GETLINK, unix.AF_UNSPEC) // without it, the present address will do
	links, _ := syscall.ParseNetlinkMessage(table)
	for _, link := range links {
		if link.Header.Type != unix.RTM_NEWLINK || int(binary.NativeEndian.Uint32(link.Data[4:])) != i.Index { // ifinfomsg.ifi_index
			continue
		}
		attributes, _ := syscall.ParseNetlinkRouteAttr(&link)
		for _, a := range attributes {
			if a.Attr.Type == unix.IFLA_PERM_ADDRESS {
				return a.Value
			}
		}
	}
	return i.HardwareAddr
}
