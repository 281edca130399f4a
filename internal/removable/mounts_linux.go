package removable

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/moby/sys/mountinfo"
)

// places are where UDisks mounts, and all that a sandbox can write to of the machine's.
var places = []string{"/media/", "/run/media/"}

// A Stick is one mounted file system. A stick with several partitions is several of them.
type Stick struct {
	Device string // such as /dev/sdb1
	Folder string
	Label  string // empty if it has none
	disk   string // the same for all partitions of a stick
}

// sticksIn reads a mount table. The root holds dev and sys.
func sticksIn(table io.Reader, root string) (sticks []Stick, err error) {
	mounts, err := mountinfo.GetMountsFromReader(table, nil)
	for _, m := range mounts {
		inPlace := slices.ContainsFunc(places, func(place string) bool { return strings.HasPrefix(m.Mountpoint, place) })
		again := slices.ContainsFunc(sticks, func(s Stick) bool { return s.Device == m.Source })
		if inPlace && !again && strings.HasPrefix(m.Source, "/dev/") {
			sticks = append(sticks, Stick{Device: m.Source, Folder: m.Mountpoint, Label: labelOf(m.Mountpoint, root), disk: diskOf(m.Source, root)})
		}
	}
	return sticks, err
}

// labelOf goes by the folder, which UDisks names after the label, or else the UUID.
func labelOf(folder, root string) string {
	name := filepath.Base(folder)
	if _, err := os.Lstat(filepath.Join(root, "dev/disk/by-uuid", name)); err == nil {
		return ""
	}
	return strings.ToValidUTF8(name, "\uFFFD")
}

func diskOf(device, root string) string {
	entry, _ := filepath.EvalSymlinks(filepath.Join(root, "sys/class/block", filepath.Base(device)))
	if _, err := os.Stat(entry + "/partition"); entry == "" || err != nil {
		return device
	}
	return "/dev/" + filepath.Base(filepath.Dir(entry))
}
