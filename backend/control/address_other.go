//go:build !linux

package control

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
)

const longestAddress = 100

// addressIn moves the socket to the account's private temporary folder when its
// path would not fit in an address.
func addressIn(dir string) (address string, release func(), err error) {
	address = filepath.Join(dir, socketName)
	if len(address) > longestAddress {
		address = filepath.Join(os.TempDir(), fmt.Sprintf("carrel-%.8x.sock", sha256.Sum256([]byte(dir))))
	}
	return address, func() {}, nil
}
