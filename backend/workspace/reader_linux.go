package workspace

import (
	"path/filepath"

	"carrel/internal/reader"
)

const readerDir = "/run/carrel/reader"

// addAccessibility lets a screen reader read the programs. They ask only as they
// start whether there is one, so they are told that there is, in case one is started later.
func (p *plan) addAccessibility(m Machine) {
	if m.Sockets == "" || reader.Installed() != nil || !p.mount("--ro-bind", filepath.Join(m.Sockets, reader.Folder), readerDir) {
		p.env = append(p.env, "NO_AT_BRIDGE=1")
		return
	}
	p.env = append(p.env, "AT_SPI_BUS_ADDRESS=unix:path="+filepath.Join(readerDir, reader.Socket),
		"GNOME_ACCESSIBILITY=1", "ACCESSIBILITY_ENABLED=1", "QT_LINUX_ACCESSIBILITY_ALWAYS_ON=1") // Firefox, Chromium, Qt
}
