package workspace

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// copyTemplate fills home from a template, or from nothing if that is "", and
// adds a Downloads folder. The copies are writable even if the template is not.
func copyTemplate(template, home string) error {
	if template != "" {
		source := os.DirFS(template)
		err := fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil {
				return err
			}
			return copyEntry(filepath.Join(template, name), filepath.Join(home, name), entry)
		})
		if err != nil {
			return fmt.Errorf("copy the template home: %w: check that workspace.template is a readable folder that fits in workspace.size, and in half of workspace.memory", err)
		}
	}
	return os.MkdirAll(filepath.Join(home, "Downloads"), 0o700)
}

func copyEntry(from, to string, entry fs.DirEntry) error {
	switch {
	case entry.IsDir():
		return os.MkdirAll(to, 0o700)
	case entry.Type().IsRegular():
		return copyFile(from, to)
	case entry.Type() == fs.ModeSymlink && !isBrowserLock(entry.Name()):
		target, err := os.Readlink(from)
		if err != nil {
			return err
		}
		return os.Symlink(target, to)
	}
	return nil
}

// isBrowserLock recognises the links that would make a browser think its profile in use.
func isBrowserLock(name string) bool {
	return name == "lock" || strings.HasPrefix(name, "Singleton")
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	info, err := source.Stat()
	if err != nil {
		return err
	}
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600|info.Mode()&0o100)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}
