package workspace

import (
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// firstFileFD is where the contents of an overlay's files begin among those that bwrap inherits.
const firstFileFD = filterFD + 1

// An overlay is files that the sandbox shows among the machine's, by path. The machine's own are not touched.
type overlay map[string]string

// addOverlay shows the files read-only. A folder of the machine's that lacks
// one is rebuilt in memory, since a read-only mount has no room for a new name.
// A file is left out if it would take rebuilding all of /etc, /usr or /opt.
func (p *plan) addOverlay(files overlay) {
	placed, rebuilt := overlay{}, map[string]bool{}
	for path, content := range files {
		existing, rest := splitAtExisting(path)
		top, _, nested := strings.Cut(strings.TrimPrefix(existing, "/"), "/")
		if !nested || !slices.Contains(readable, "/"+top) {
			continue
		}
		placed[filepath.Join(existing, rest)] = content
		if rest != "" {
			rebuilt[existing] = true
		}
	}
	folders := slices.Sorted(maps.Keys(rebuilt)) // outer ones first
	for _, folder := range folders {
		p.rebuild(folder)
	}
	for _, path := range slices.Sorted(maps.Keys(placed)) {
		p.addFile(path, placed[path])
	}
	for _, folder := range folders {
		p.add("--remount-ro", folder)
	}
}

// splitAtExisting returns the real path of as much of path as exists, and the rest.
func splitAtExisting(path string) (existing, rest string) {
	for realPath(path) == "" {
		path, rest = filepath.Dir(path), filepath.Join(filepath.Base(path), rest)
	}
	return realPath(path), rest
}

func (p *plan) rebuild(folder string) {
	p.add("--tmpfs", folder)
	entries, _ := os.ReadDir(folder) // what Carrel cannot read, programs cannot either
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if target, err := os.Readlink(path); err != nil {
			p.mount("--ro-bind", path, path)
		} else if realPath(path) != "" {
			p.add("--symlink", target, path)
		}
	}
}

func (p *plan) addFile(path, content string) {
	p.add("--perms", "0555", "--ro-bind-data", strconv.Itoa(firstFileFD+len(p.files)), path)
	p.files = append(p.files, content)
}

// handFiles makes cmd inherit the plan's files, after those that it has. Call release once it has started.
func (p plan) handFiles(cmd *exec.Cmd) (release func(), err error) {
	var opened []*os.File
	release = func() {
		for _, file := range opened {
			_ = file.Close()
		}
	}
	for _, content := range p.files {
		file, err := memoryFile(content)
		if err != nil {
			release()
			return nil, err
		}
		opened = append(opened, file)
	}
	cmd.ExtraFiles = append(cmd.ExtraFiles, opened...)
	return release, nil
}

func memoryFile(content string) (*os.File, error) {
	fd, err := unix.MemfdCreate("carrel", unix.MFD_CLOEXEC)
	if err != nil {
		return nil, err
	}
	file := os.NewFile(uintptr(fd), "carrel")
	if _, err := file.WriteAt([]byte(content), 0); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
