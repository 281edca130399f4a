package wire

import (
	"slices"
	"strings"
)

// Reach says who decides a setting, and who may know it.
type Reach int

// The reaches of settings.
const (
	// Shared keys are set at a hub, for any layer, and sent to its terminals.
	Shared Reach = iota
	// HubOnly keys say how cards are checked. They hold for a whole library, and never reach a terminal.
	HubOnly
	// TerminalOnly keys are commands and paths, so that no hub can make a terminal run anything outside the sandbox.
	TerminalOnly
	// GroupWide keys say who sits where. They hold for a whole group at least, and never reach a terminal.
	GroupWide
)

// StaysAtHub reports whether a joined terminal knows nothing of such a key.
func (r Reach) StaysAtHub() bool { return r == HubOnly || r == GroupWide }

// ReachOf takes the name of a key of package settings.
func ReachOf(key string) Reach {
	switch section, _, _ := strings.Cut(key, "."); {
	case slices.Contains([]string{"mode", "on_start", "on_end", "command_limit", "workspace.template"}, key):
		return TerminalOnly
	case slices.Contains([]string{"auth", "sip2", "ldap"}, section):
		return HubOnly
	case slices.Contains([]string{"queue", "extend", "bookings", "group", "daily_sessions"}, section):
		return GroupWide
	}
	return Shared
}
