package sound

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// A route is where the sound goes.
type route struct {
	desktop  string // the address of the desktop's own server, if it has one
	borrowed bool
	cards    []string // the mixers of those that the machine has now
}

func findRoute(borrowed bool) route {
	cards, _ := filepath.Glob("/dev/snd/controlC*") // the pattern is well formed
	r := route{desktop: os.Getenv("PULSE_SERVER"), borrowed: borrowed, cards: cards}
	socket := cmp.Or(os.Getenv("XDG_RUNTIME_DIR"), fmt.Sprintf("/run/user/%d", os.Getuid())) + "/pulse/native"
	if r.desktop == "" {
		if conn, err := net.Dial("unix", socket); err == nil {
			_ = conn.Close()
			r.desktop = "unix:" + socket
		}
	}
	return r
}

// Destination says where a kiosk's sound would go, or why it would go nowhere.
func Destination() (string, error) { return findRoute(false).destination() }

func (r route) destination() (string, error) {
	switch {
	case r.desktop != "":
		return "the desktop's sound server", nil
	case len(r.cards) == 0:
		return "", errors.New("there is no sound card")
	case !slices.ContainsFunc(r.cards, func(card string) bool { return unix.Access(card, unix.R_OK|unix.W_OK) == nil }):
		return "", errors.New("this account may not use the sound card")
	}
	return "the sound card", nil
}

// script returns PulseAudio's commands for the route. Any of them may fail.
func (r route) script(socket string) string {
	var modules []string
	if r.desktop != "" {
		server := " server=" + quoted(r.desktop)
		modules = append(modules, "tunnel-sink-new"+server, "tunnel-source-new"+server)
	} else {
		if !r.borrowed {
			modules = append(modules, "switch-on-port-available", "udev-detect") // jacks, and cards as they come and go
		}
		if r.borrowed || len(r.cards) == 0 {
			modules = append(modules, "alsa-sink device=default")
		}
	}
	modules = append(modules, "always-sink", "switch-on-connect", "suspend-on-idle timeout=1",
		"stream-restore restore_device=false restore_volume=false", // a hushed server that connects again starts hushed
		"native-protocol-unix auth-anonymous=1 auth-cookie-enabled=0 socket="+quoted(socket))
	return ".nofail\nload-module module-" + strings.Join(modules, "\nload-module module-") + "\n"
}

// quoted makes text one argument of a module.
func quoted(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", " ").Replace(text) + `"`
}
