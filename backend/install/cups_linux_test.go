package install

import (
	"testing"

	"carrel/internal/printing"
)

func TestEnableClosesThePortOfTheCUPSThatItInstalls(t *testing.T) {
	for before, want := range map[string]string{
		"Listen localhost:631\nListen /run/cups/cups.sock\n": "#Listen localhost:631\nListen /run/cups/cups.sock\n",
		" port 631\nSSLListen *:443\nListenBackLog 5":        "# port 631\n#SSLListen *:443\nListenBackLog 5\nListen /run/cups/cups.sock\n",
		"#Port 631\nListen  /run/other.sock\n":               "#Port 631\nListen  /run/other.sock\n",
	} {
		m, _ := newMachine(t)
		must(t, m.write(entry{Path: "/usr/sbin/lightdm"}))
		shipped := newEntry(printing.ConfigFile, 0o640, before)
		m.Install = func(...string) error { return m.write(shipped) }
		must(t, m.Enable())
		if got := snapshot(t, m)[shipped.Path]; string(got.Content) != want || got.Mode != shipped.Mode {
			t.Errorf("%q became %q, with the mode %v", before, got.Content, got.Mode)
		}
		if must(t, m.Disable()); !snapshot(t, m)[shipped.Path].equal(shipped) {
			t.Errorf("%q was not put back", before)
		}
	}
}
