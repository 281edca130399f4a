package doctor

import (
	"io/fs"
	"os"
	"strings"

	"carrel/internal/printing"
)

const enableAgain = "run `sudo carrel kiosk enable`, and reboot"

func (Terminal) printing() Finding { return printingIn(os.DirFS("/"), printing.Local().Printers) }

func (Terminal) sticks() Finding { return sticksIn(os.DirFS("/")) }

// A need is a Debian package, and a pattern for a file that it brings.
type need struct{ name, file string }

func lacking(root fs.FS, needs ...need) string {
	var names []string
	for _, n := range needs {
		inUsr, _ := fs.Glob(root, "usr/"+n.file) // the patterns are well formed
		if outside, _ := fs.Glob(root, n.file); inUsr == nil && outside == nil {
			names = append(names, n.name)
		}
	}
	return strings.Join(names, ", ")
}

func printingIn(root fs.FS, list func() ([]string, error)) Finding {
	printers, err := list()
	config, unread := fs.ReadFile(root, strings.TrimPrefix(printing.ConfigFile, "/"))
	discovery := lacking(root, need{"cups-browsed", "sbin/cups-browsed"}, need{"avahi-daemon", "sbin/avahi-daemon"}, need{"libnss-mdns", "lib/*-linux-*/libnss_mdns4_minimal.so.2"})
	switch {
	case err != nil:
		return warn("install and start cups, or "+enableAgain, "patrons cannot print: %v", err)
	case printing.OpensPort(string(config)):
		return warn("leave only the socket's Listen line in "+printing.ConfigFile+" and restart cups, or "+enableAgain,
			"CUPS listens on a port, where a patron's programs can see other people's jobs")
	case discovery != "":
		return warn("install them, or "+enableAgain, "printers on the network are not found without %s; set up: %d", discovery, len(printers))
	case printers == nil:
		return warn("switch a printer on, or add one with `sudo lpadmin -p NAME -E -v ipp://ADDRESS/ipp/print -m everywhere`", "CUPS has no printer")
	case unread != nil:
		return warn("let this account read it", "whether CUPS listens on a port is not known: %v", unread)
	}
	return ok("patrons can print to %s", strings.Join(printers, ", "))
}

func sticksIn(root fs.FS) Finding {
	if missing := lacking(root, need{"udisks2", "bin/udisksctl"}, need{"udiskie", "bin/udiskie"}, need{"polkitd", "bin/pkaction"}); missing != "" {
		return warn("install them, or "+enableAgain, "a kiosk cannot mount or eject sticks without %s", missing)
	}
	if lacking(root, need{"ntfs-3g", "bin/ntfs-3g"}) != "" {
		return warn("install ntfs-3g, or "+enableAgain, "NTFS sticks may not mount")
	}
	return ok("what mounts and ejects FAT, exFAT and NTFS sticks is installed")
}
