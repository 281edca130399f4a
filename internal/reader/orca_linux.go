package reader

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"carrel/internal/child"
)

// ErrLanguage refuses a language that the page does not have.
var ErrLanguage = errors.New("the screen reader does not know that language: choose en, es, fr, de, zh or ar")

// locales holds the name of Orca's own wording for each language.
var locales = map[string]string{"en": "en", "es": "es", "fr": "fr", "de": "de", "zh": "zh_CN", "ar": "ar"}

// Speaks reports whether Start takes the language.
func Speaks(language string) bool { return locales[language] != "" }

// Installed returns an error that names the fix if nothing can be read aloud.
func Installed() error {
	for _, program := range []string{"orca", "speech-dispatcher", "xdg-dbus-proxy"} {
		if _, err := exec.LookPath(program); err != nil {
			return fmt.Errorf("%s is missing: install %[1]s", program)
		}
	}
	for _, pattern := range []string{"/usr/lib*/speech-dispatcher-modules", "/usr/lib/*/speech-dispatcher-modules"} {
		if found, _ := filepath.Glob(pattern + "/sd_espeak-ng"); found != nil {
			return nil
		}
	}
	return errors.New("the voice is missing: install speech-dispatcher-espeak-ng")
}

// Start runs Orca, confined and with settings that go with it. It speaks to the
// PulseAudio at the socket, and calls ended, which must not block, when it has ended.
func Start(language, socket string, ended func()) (*child.Process, error) {
	if !Speaks(language) {
		return nil, ErrLanguage
	}
	bus, err := FindBus()
	if err != nil {
		return nil, err
	}
	options := append(reach(bus), "--ro-bind", socket, "/run/sound", "--ro-bind-try", "/tmp/.X11-unix", "/tmp/.X11-unix",
		"--ro-bind-try", cmp.Or(os.Getenv("XAUTHORITY"), os.Getenv("HOME")+"/.Xauthority"), "/run/Xauthority")
	// Without these Orca has no dialogs, and finds no program to show its help or a link in.
	for _, dir := range []string{"/usr/share/orca/ui", "/usr/share/applications"} {
		if _, err := os.Stat(dir); err == nil {
			options = append(options, "--tmpfs", dir, "--remount-ro", dir)
		}
	}
	cmd := child.Confined(options, commandLine(language)...)
	cmd.Env = append(cmd.Env, "DISPLAY="+os.Getenv("DISPLAY"), "XAUTHORITY=/run/Xauthority", "XDG_SESSION_TYPE=x11",
		"AT_SPI_BUS_ADDRESS="+bus, "DBUS_SESSION_BUS_ADDRESS=disabled:", "PULSE_SERVER=unix:/run/sound",
		"GSETTINGS_BACKEND=memory", "LANGUAGE="+locales[language],
		"PULSE_LATENCY_MSEC=60") // speech-dispatcher asks for so little that the servers would never rest
	return child.Start("orca", cmd, ended)
}

// reach returns the options with which a confined program can connect to a bus.
func reach(address string) []string {
	first, _, _ := strings.Cut(address, ",")
	if path, ok := strings.CutPrefix(first, "unix:path="); ok {
		return []string{"--ro-bind", path, path}
	}
	return []string{"--share-net"} // to which abstract sockets belong
}
