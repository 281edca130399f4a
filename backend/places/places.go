// Package places finds files and folders for the staff area, which has no file
// dialog: one would open beneath the lock, and could lead anywhere.
package places

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

const mostFiles = 200

// Folders returns removable drives, and then the account's usual folders.
func Folders() []string {
	var candidates []string
	for _, pattern := range []string{"/media/*/*", "/run/media/*/*", "/media/*"} {
		found, _ := filepath.Glob(pattern)
		candidates = append(candidates, slices.DeleteFunc(found, func(dir string) bool { return !isMount(dir) })...)
	}
	for drive := 'D'; runtime.GOOS == "windows" && drive <= 'Z'; drive++ {
		candidates = append(candidates, string(drive)+`:\`)
	}
	if home, err := os.UserHomeDir(); err == nil {
		for _, name := range []string{"Downloads", "Documents", "Desktop", ""} {
			candidates = append(candidates, filepath.Join(home, name))
		}
	}
	return append([]string{}, slices.DeleteFunc(candidates, func(dir string) bool {
		info, err := os.Stat(dir)
		return err != nil || !info.IsDir()
	})...)
}

func isMount(dir string) bool {
	mounts, _ := os.ReadFile("/proc/self/mounts")
	return strings.Contains(string(mounts), " "+strings.ReplaceAll(dir, " ", `\040`)+" ")
}

// Files returns the files directly in [Folders] that have one of the extensions, such as ".csv".
func Files(extensions ...string) []string {
	files := []string{}
	for _, dir := range Folders() {
		entries, _ := os.ReadDir(dir) // an unreadable folder has nothing to offer
		for _, e := range entries {
			if len(files) < mostFiles && e.Type().IsRegular() && slices.Contains(extensions, strings.ToLower(filepath.Ext(e.Name()))) {
				files = append(files, filepath.Join(dir, e.Name()))
			}
		}
	}
	return files
}

// Save writes a new file in dir, numbering its name if that is taken, and returns its path.
// The file is on the disk by then, so a stick can be pulled out.
func Save(dir, name string, content []byte) (string, error) {
	extension := filepath.Ext(name)
	for n := 1; ; n++ {
		path := filepath.Join(dir, name)
		if n > 1 {
			path = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, extension), n, extension)
		}
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
		if errors.Is(err, fs.ErrExist) {
			continue
		} else if err != nil {
			return "", err
		}
		_, err = file.Write(content)
		if err := errors.Join(cmp.Or(err, file.Sync()), file.Close()); err != nil {
			_ = os.Remove(path) // half a report would pass for a whole one
			return "", err
		}
		return path, nil
	}
}
