package doctor

import (
	"io/fs"
	"os"
	"path"
	"strings"

	"golang.org/x/sys/unix"
)

const displayFix = "run Carrel in an X11 session, as `sudo carrel kiosk enable` arranges; while a kiosk runs, this command asks it"

func swap() Finding { return swapIn(os.DirFS("/")) }

// swapIn looks for swap on a bare disk, where the pages of a patron's home could outlive a power cut.
func swapIn(root fs.FS) Finding {
	swaps, _ := fs.ReadFile(root, "proc/swaps") // a kernel without swap has no such file
	var bare []string
	for line := range strings.Lines(string(swaps)) {
		if name, _, _ := strings.Cut(line, " "); strings.HasPrefix(name, "/") {
			device := path.Base(name)
			mapping, _ := fs.ReadFile(root, "sys/block/"+device+"/dm/uuid")
			if !strings.HasPrefix(device, "zram") && !strings.HasPrefix(string(mapping), "CRYPT-") {
				bare = append(bare, name)
			}
		}
	}
	if len(bare) > 0 {
		return warn("switch it off (`swapoff -a`, and take it out of /etc/fstab), or use zram; if the whole disk is encrypted, nothing need be done",
			"a patron's files could be swapped out to %s", strings.Join(bare, ", "))
	}
	return ok("there is no unencrypted swap on disk")
}

func synchronised() bool {
	state, err := unix.Adjtimex(new(unix.Timex)) // with no modes set, this only reads
	return err != nil || state != unix.TIME_ERROR
}
