package workspace

import (
	"os"
	"path/filepath"
	"time"

	"carrel/internal/sound"
)

const (
	soundDir      = "/run/carrel/sound"
	soundPatience = 3 * time.Second
)

// addSound offers the session's own server, and no card. ALSA's default device leads to it too,
// through the configuration that comes with PulseAudio.
func (p *plan) addSound(m Machine) {
	if m.Sockets != "" && p.mount("--ro-bind", filepath.Join(m.Sockets, sound.Folder), soundDir) {
		p.env = append(p.env, "PULSE_SERVER=unix:"+filepath.Join(soundDir, sound.Socket))
	}
}

// awaitSound keeps a program that opens at sign-in from finding no server. It runs inside the sandbox.
func awaitSound() {
	for limit := time.Now().Add(soundPatience); time.Now().Before(limit); time.Sleep(5 * time.Millisecond) {
		if _, err := os.Stat(filepath.Join(soundDir, sound.Starting)); err != nil {
			return
		}
	}
}
