package workspace

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// What is kept of Firefox's first start. Everything else is made afresh for each
// patron: its identifiers, keys, databases, and the addresses of its add-ons.
var (
	warmFiles = []string{
		"profile/compatibility.ini", "profile/addonStartup.json.lz4", "profile/extensions.json",
		"cache/startupCache/scriptCache*.bin", "cache/startupCache/urlCache*.bin", "cache/startupCache/startupCache.*",
	}
	// keptPrefs say which version has set the profile up.
	keptPrefs = regexp.MustCompile(`(?m)^user_pref\("(browser\.migration\.version|extensions\.(databaseSchema|last\w+|pendingOperations|signatureCheckpoint))",.*\n`)
	syncID    = regexp.MustCompile(`"syncGUID":"[^"]*"`)
)

// profileFolders returns the two folders of a home's Firefox, by their names in warmFiles.
func profileFolders(home, profile string) map[string]string {
	name, _ := filepath.Rel(filepath.Join(home, ".mozilla", "firefox"), profile)
	return map[string]string{"profile": profile, "cache": filepath.Join(home, ".cache", "mozilla", "firefox", name)}
}

// keepWarmParts fills the new folder kept.
func keepWarmParts(home, profile, kept string) error {
	for _, pattern := range warmFiles {
		part, pattern, _ := strings.Cut(pattern, "/")
		folder := profileFolders(home, profile)[part]
		names, _ := fs.Glob(os.DirFS(folder), pattern)
		for _, name := range names {
			if err := replaceFile(filepath.Join(folder, name), filepath.Join(kept, part, name)); err != nil {
				return err
			}
		}
	}
	addOns, err := os.ReadFile(kept + "/profile/extensions.json")
	if err != nil {
		return err
	}
	if err := os.WriteFile(kept+"/profile/extensions.json", syncID.ReplaceAll(addOns, []byte(`"syncGUID":null`)), 0o600); err != nil {
		return err
	}
	prefs, err := os.ReadFile(profile + "/prefs.js")
	if err != nil {
		return err
	}
	return appendTo(kept+"/prefs.js", strings.Join(keptPrefs.FindAllString(string(prefs), -1), ""))
}

// copyWarmParts gives a home what was kept.
func copyWarmParts(kept, home, profile string) error {
	for part, folder := range profileFolders(home, profile) {
		err := fs.WalkDir(os.DirFS(filepath.Join(kept, part)), ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			return replaceFile(filepath.Join(kept, part, name), filepath.Join(folder, name))
		})
		if err != nil {
			return err
		}
	}
	prefs, err := os.ReadFile(kept + "/prefs.js")
	if err != nil {
		return err
	}
	return appendTo(profile+"/prefs.js", string(prefs))
}

// replaceFile leaves no part of a file behind if it fails.
func replaceFile(from, to string) error {
	if err := errors.Join(os.MkdirAll(filepath.Dir(to), 0o700), os.RemoveAll(to)); err != nil {
		return err
	}
	err := copyFile(from, to)
	if err != nil {
		_ = os.Remove(to)
	}
	return err
}
