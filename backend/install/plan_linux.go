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

// missingPackages returns what a kiosk needs, but the .deb cannot depend on:
// installing a display manager or a service changes how a machine starts.
func (m Machine) missingPackages() (missing []string) {
	for _, need := range [][2]string{
		{"/usr/sbin/lightdm", "lightdm"},
		{"/usr/share/xgreeters", "lightdm-gtk-greeter"},
		{"/usr/bin/Xorg", "xserver-xorg"},
		{"/usr/bin/x-terminal-emulator", "xterm"}, // the administrator's way in, with the text consoles shut
		{"/usr/bin/udiskie", "udiskie"},
		{"/usr/bin/pkaction", "polkitd"}, // which lets the account at the screen mount a stick
		{"/sbin/mount.ntfs", "ntfs-3g"},
		{"/usr/bin/pulseaudio", "pulseaudio"},
		{"/usr/bin/orca", "orca"},
		{"/usr/lib/speech-dispatcher-modules/sd_espeak-ng", "speech-dispatcher-espeak-ng"},
		{"/usr/libexec/at-spi-bus-launcher", "at-spi2-core"},
		{"/usr/lib/cups/daemon/cups-driverd", "cups"},
		// These find printers, on the network and on USB.
		{"/usr/sbin/cups-browsed", "cups-browsed"},
		{"/usr/sbin/avahi-daemon", "avahi-daemon"},
		{"/usr/share/doc/libnss-mdns", "libnss-mdns"},
		{"/usr/share/doc/ipp-usb", "ipp-usb"},
	} {
		if !m.has(need[0]) {
			missing = append(missing, need[1])
		}
	}
	return missing
}

func (m Machine) has(path string) bool {
	_, err := os.Lstat(filepath.Join(m.Root, path))
	return err == nil
}
