package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/windows"
)

const claimSuffix = ".claim"

// A profile is a folder that stands in for the user's own.
type profile struct {
	home      string
	furnished fileList
	// claim is a file beside home. Windows will not delete it while it is open,
	// which tells another kiosk's sweep that the profile is not a leftover.
	claim *os.File
}

// profilesDir is outside Carrel's data folder, so that a file dialog does not start next to that.
func profilesDir() (string, error) {
	local, err := os.UserCacheDir()
	return filepath.Join(local, "carrel-profiles"), err
}

func newProfile(template string) (*profile, error) {
	dir, err := profilesDir()
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	var claim *os.File
	if err == nil {
		claim, err = os.CreateTemp(dir, "*"+claimSuffix)
	}
	if err != nil {
		return nil, fmt.Errorf("create a profile folder: %w", err)
	}
	p := &profile{home: strings.TrimSuffix(claim.Name(), claimSuffix), claim: claim}
	err = copyTemplate(template, p.home)
	for _, folder := range []string{"Desktop", "Documents", `AppData\Roaming`, `AppData\LocalLow`, `AppData\Local\Temp`} {
		if err == nil {
			err = os.MkdirAll(filepath.Join(p.home, folder), 0o700)
		}
	}
	if err != nil {
		return nil, errors.Join(err, p.remove())
	}
	p.furnished = listFiles(p.home)
	return p, nil
}

func (p *profile) environment() []string {
	drive := filepath.VolumeName(p.home)
	return []string{
		"USERPROFILE=" + p.home, "HOME=" + p.home, "HOMEDRIVE=" + drive, "HOMEPATH=" + p.home[len(drive):],
		"APPDATA=" + p.home + `\AppData\Roaming`, "LOCALAPPDATA=" + p.home + `\AppData\Local`,
		"TEMP=" + p.home + `\AppData\Local\Temp`, "TMP=" + p.home + `\AppData\Local\Temp`,
	}
}

// adapt names the profile to browsers and LibreOffice, which ask Windows for their folders, not the environment.
func (p *profile) adapt(command []string) ([]string, error) {
	if !strings.EqualFold(filepath.Base(command[0]), "soffice.exe") {
		return withProfile(command, p.home)
	}
	folder := url.URL{Scheme: "file", Path: "/" + filepath.ToSlash(p.home) + "/AppData/Roaming/LibreOffice/4"}
	return slices.Concat(command[:1], []string{"-env:UserInstallation=" + folder.String()}, command[1:]), nil
}

func (p *profile) remove() error {
	p.claim.Close()
	return errors.Join(removeSoon(p.home), removeSoon(p.claim.Name()))
}

// removeSoon tries for a second, as virus scanners and dying programs hold files for a moment.
func removeSoon(path string) (err error) {
	for range 20 {
		if err = os.RemoveAll(path); err == nil {
			if _, err = os.Lstat(path); errors.Is(err, fs.ErrNotExist) { // a deletion can be pending
				return nil
			}
			err = fmt.Errorf("%s is still there", path)
		}
		time.Sleep(50 * time.Millisecond)
	}
	return fmt.Errorf("remove a patron's files: %w: close the program that is using them, or restart the computer", err)
}

func sweepProfiles() error {
	dir, err := profilesDir()
	if err != nil {
		return fmt.Errorf("find the profile folders: %w", err)
	}
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		home := filepath.Join(dir, strings.TrimSuffix(entry.Name(), claimSuffix))
		if !errors.Is(os.Remove(home+claimSuffix), windows.ERROR_SHARING_VIOLATION) {
			err = errors.Join(err, removeSoon(home))
		}
	}
	return err
}
