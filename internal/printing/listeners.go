package printing

import "regexp"

// ConfigFile is where Debian keeps the configuration of CUPS.
const ConfigFile = "/etc/cups/cupsd.conf"

// networkListener matches the lines of ConfigFile that open a port. The path of a socket begins with a slash.
var networkListener = regexp.MustCompile(`(?im)^[ \t]*(SSL)?(Listen|Port)[ \t]+[^/\s]`)

var socketListener = regexp.MustCompile(`(?im)^[ \t]*Listen[ \t]+/`)

// OpensPort reports whether a configuration lets programs go around the [Service]. They
// share the machine's network, where CUPS shows its queue to anyone and believes any name.
func OpensPort(config string) bool { return networkListener.MatchString(config) }

// WithoutPorts returns a configuration in which CUPS listens on its socket alone.
func WithoutPorts(config string) string {
	if OpensPort(config) && !socketListener.MatchString(config) {
		config += "\nListen " + defaultSocket + "\n"
	}
	return networkListener.ReplaceAllString(config, "#$0")
}
