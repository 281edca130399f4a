package workspace

import (
	"cmp"
	"fmt"
	"os"
)

func (p *plan) addSound(Machine) {
	sockets := cmp.Or(os.Getenv("XDG_RUNTIME_DIR"), fmt.Sprintf("/run/user/%d", os.Getuid()))
	if p.mount("--ro-bind", sockets+"/pulse/native", "/run/carrel/pulse") {
		p.env = append(p.env, "PULSE_SERVER=unix:/run/carrel/pulse")
	}
	if p.mount("--ro-bind", sockets+"/pipewire-0", "/run/carrel/pipewire-0") {
		p.env = append(p.env, "PIPEWIRE_RUNTIME_DIR=/run/carrel")
	}
	p.mount("--dev-bind", "/dev/snd", "/dev/snd")
}

func (p *plan) addAccessibility(Machine) { p.env = append(p.env, "NO_AT_BRIDGE=1") }
