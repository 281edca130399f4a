package install

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// An entry is what stands at a path: a file, a symbolic link, a folder, or nothing.
type entry struct {
	Path     string
	Mode     fs.FileMode // 0 for nothing
	UID, GID int
	Content  []byte // of a link, its target
}

func newEntry(path string, mode fs.FileMode, content string) entry {
	return entry{path, mode, os.Geteuid(), os.Getegid(), []byte(content)}
}

func (e entry) equal(other entry) bool {
	return e.Mode == other.Mode && e.UID == other.UID && e.GID == other.GID && bytes.Equal(e.Content, other.Content)
}

// String describes the step that makes the entry.
func (e entry) String() string {
	switch {
	case e.Mode == 0:
		return "remove " + e.Path
	case e.Mode.IsDir():
		return "make the folder " + e.Path
	case e.Mode.Type() == fs.ModeSymlink:
		return fmt.Sprintf("link %s to %s", e.Path, e.Content)
	}
	return "write " + e.Path
}

func (m Machine) read(path string) (entry, error) {
	full := filepath.Join(m.Root, path)
	info, err := os.Lstat(full)
	if errors.Is(err, fs.ErrNotExist) {
		return entry{Path: path}, nil
	} else if err != nil {
		return entry{}, err
	}
	owner := info.Sys().(*syscall.Stat_t)
	e := entry{Path: path, Mode: info.Mode(), UID: int(owner.Uid), GID: int(owner.Gid)}
	switch e.Mode.Type() {
	case 0:
		e.Content, err = os.ReadFile(full)
	case fs.ModeSymlink:
		var target string
		target, err = os.Readlink(full)
		e.Content = []byte(target)
	}
	return e, err
}

// write replaces a file or link in one step, so that a power cut leaves the old one or the new.
func (m Machine) write(e entry) error {
	full := filepath.Join(m.Root, e.Path)
	switch {
	case e.Mode == 0:
		if err := os.Remove(full); !errors.Is(err, syscall.ENOTEMPTY) { // others have come to use the folder
			return err
		}
		return nil
	case e.Mode.IsDir():
		return errors.Join(os.Mkdir(full, e.Mode), os.Chmod(full, e.Mode))
	}
	draft := full + ".carrel-new"
	_ = os.Remove(draft) // of an interrupted run
	defer os.Remove(draft)
	if err := errors.Join(os.MkdirAll(filepath.Dir(full), 0o755), e.create(draft), os.Lchown(draft, e.UID, e.GID)); err != nil {
		return err
	}
	return os.Rename(draft, full)
}

func (e entry) create(path string) error {
	if e.Mode.Type() == fs.ModeSymlink {
		return os.Symlink(string(e.Content), path)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(e.Content)
	return errors.Join(err, file.Chmod(e.Mode), file.Sync(), file.Close())
}
