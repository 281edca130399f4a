package client

import (
	"crypto/sha256"
	"encoding/hex"
	"net"
	"path/filepath"
	"slices"

	"carrel/backend/internal/hub/wire"
)

// mostCards keeps a hello small on any machine.
const mostCards = 16

// ThisMachine describes the computer whose data folder is dir.
func ThisMachine(dir string) wire.Machine {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	sum := sha256.Sum256([]byte(dir))
	interfaces, _ := net.Interfaces() // a machine may have none
	macs := []string{}
	for _, i := range interfaces {
		if mac := cardAddress(i); len(mac) == 6 {
			macs = append(macs, mac.String())
		}
	}
	slices.Sort(macs)
	macs = slices.Compact(macs)
	return wire.Machine{Folder: hex.EncodeToString(sum[:16]), MACs: macs[:min(len(macs), mostCards)]}
}
