package workspace

import (
	"os"
	"path/filepath"

	"carrel/internal/printing"
)

// addPrinting gives programs the kiosk's print service, or else CUPS itself.
func (p *plan) addPrinting(m Machine) {
	if m.Sockets != "" {
		p.mount("--ro-bind", filepath.Dir(printing.Socket(m.Sockets)), filepath.Dir(printing.SandboxSocket))
		p.env = append(p.env, "CUPS_SERVER="+printing.SandboxSocket)
		return
	}
	server := printing.Local().Address
	if filepath.IsAbs(server) {
		p.mount("--ro-bind", server, server)
	}
	p.env = append(p.env, "CUPS_SERVER="+server)
	if os.Geteuid() == 0 {
		p.env = append(p.env, "CUPS_USER=root")
	}
}
