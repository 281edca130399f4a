package install

import (
	"embed"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

//go:embed files
var files embed.FS

const mainConfig = "/etc/lightdm/lightdm.conf"

// rivalLines are the lines of mainConfig that would override files/lightdm.conf, since LightDM reads it last.
var rivalLines = regexp.MustCompile(`(?m)^[ \t]*(autologin-(user|user-timeout|session|guest|in-background)|allow-guest|greeter-setup-script|session-cleanup-script)[ \t]*=`)

// plan returns all that a kiosk has in place, each folder before what it holds.
func (m Machine) plan() ([]entry, error) {
	var plan []entry
	for _, file := range [][2]string{
		{"xorg.conf", "/etc/X11/xorg.conf.d/zz-carrel.conf"},
		{"sysctl.conf", "/etc/sysctl.d/zz-carrel.conf"},
		{"power.rules", "/usr/share/polkit-1/rules.d/50-carrel.rules"},
		{"session.desktop", "/usr/share/lightdm/sessions/carrel.desktop"},
		{"lightdm.service.conf", "/etc/systemd/system/lightdm.service.d/carrel.conf"},
		{"lightdm.conf", "/etc/lightdm/lightdm.conf.d/zz-carrel.conf"},
	} {
		content, err := files.ReadFile("files/" + file[0])
		if err != nil {
			return nil, err
		}
		plan = append(plan, newEntry(file[1], 0o644, string(content)))
	}
	// A sound server of the account's own would take the card from the one that each patron gets.
	for _, server := range []string{"pulseaudio", "pipewire", "pipewire-pulse"} {
		for _, kind := range []string{"service", "socket"} {
			plan = append(plan, newEntry("/etc/systemd/user/"+server+"."+kind+".d/carrel.conf", 0o644, "[Unit]\nConditionUser=!"+Account+"\n"))
		}
	}
	if config, _ := os.ReadFile(filepath.Join(m.Root, mainConfig)); rivalLines.Match(config) {
		plan = append(plan, newEntry(mainConfig, 0o644, rivalLines.ReplaceAllString(string(config), "#$0")))
	}
	plan = append(plan,
		newEntry("/etc/X11/default-display-manager", 0o644, "/usr/sbin/lightdm\n"),
		newEntry("/etc/systemd/system/display-manager.service", fs.ModeSymlink|0o777, "/lib/systemd/system/lightdm.service"),
		newEntry("/etc/systemd/system/default.target", fs.ModeSymlink|0o777, "/lib/systemd/system/graphical.target"))

	var folders []string
	for _, e := range plan {
		for dir := filepath.Dir(e.Path); dir != "/" && !m.has(dir); dir = filepath.Dir(dir) {
			folders = append(folders, dir)
		}
	}
	slices.Sort(folders)
	for i, dir := range slices.Compact(folders) {
		plan = slices.Insert(plan, i, newEntry(dir, fs.ModeDir|0o755, ""))
	}
	return plan, nil
}

func (m Machine) has(path string) bool {
	_, err := os.Lstat(filepath.Join(m.Root, path))
	return err == nil
}
