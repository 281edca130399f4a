package control

import (
	"fmt"
	"os"
)

// addressIn names the socket through an open handle on its folder, because an
// address holds only 108 bytes and the folder's path may be longer.
func addressIn(dir string) (address string, release func(), err error) {
	handle, err := os.Open(dir)
	if err != nil {
		return "", nil, err
	}
	return fmt.Sprintf("/proc/self/fd/%d/%s", handle.Fd(), socketName), func() { _ = handle.Close() }, nil
}
