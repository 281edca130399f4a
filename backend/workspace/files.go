package workspace

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
)

// A fileList is the files that a patron can see in some folders, as they were at one moment.
type fileList struct {
	folders  []string
	versions map[string]fileVersion // by path
}

type fileVersion struct{ size, modified int64 }

func listFiles(folders ...string) fileList {
	list := fileList{folders, make(map[string]fileVersion)}
	list.walk(func(path string, version fileVersion) bool {
		list.versions[path] = version
		return true
	})
	return list
}

// outdated reports whether a file has been added or changed. One that was only removed leaves nothing to keep.
func (l fileList) outdated() (found bool) {
	l.walk(func(path string, version fileVersion) bool {
		known, listed := l.versions[path]
		found = found || !listed || known != version
		return !found
	})
	return found
}

// walk visits files until visit returns false. A folder that cannot be read passes for a file, as it may hold some.
func (l fileList) walk(visit func(string, fileVersion) bool) {
	for _, folder := range l.folders {
		_ = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
			var version fileVersion
			switch {
			case errors.Is(err, fs.ErrNotExist):
				return nil
			case err != nil:
			case path != folder && isProgramsOwn(entry.Name()) && entry.IsDir():
				return fs.SkipDir
			case isProgramsOwn(entry.Name()) || !entry.Type().IsRegular():
				return nil
			default:
				if info, err := entry.Info(); err == nil {
					version = fileVersion{info.Size(), info.ModTime().UnixNano()}
				}
			}
			if !visit(path, version) {
				return fs.SkipAll
			}
			return nil
		})
	}
}

// isProgramsOwn recognises the names under which programs keep their profiles and caches.
func isProgramsOwn(name string) bool { return strings.HasPrefix(name, ".") || name == "AppData" }
