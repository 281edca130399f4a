package terminal

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Windows has none

	"carrel/backend/folder"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// A Profile is the settings and tiles in force.
type Profile struct {
	Settings settings.Settings
	Programs []workspace.Program
	Hub      *Hub // nil if the terminal stands alone
}

// A Hub is the one that a terminal has joined.
type Hub struct {
	ID                  string // of the terminal's identity there
	Addresses           []string
	Name, Group, Branch string         // the terminal's
	Zone                *time.Location // the branch's
	Skipped             []string       // what the terminal cannot use of its config, and why
}

// String names the hub.
func (h *Hub) String() string { return nameOf(h.Addresses) }

func nameOf(addresses []string) string { return "the hub at " + strings.Join(addresses, ", ") }

// Zone returns the one that opening hours and dates are in.
func (p Profile) Zone() *time.Location {
	if p.Hub == nil {
		return time.Local
	}
	return p.Hub.Zone
}

// Now returns the time in that zone.
func (p Profile) Now() time.Time { return time.Now().In(p.Zone()) }

// InForce returns f's own profile, or if it has joined a hub, the hub's last config laid over it.
func InForce(f *folder.Folder) (own Profile, err error) {
	if own.Settings, err = f.Settings(); err != nil {
		return Profile{}, err
	}
	if own.Programs, err = f.Programs(); err != nil {
		return Profile{}, err
	}
	identity, err := identityOf(f)
	if errors.Is(err, client.ErrNotJoined) {
		return own, nil
	} else if err != nil {
		return Profile{}, err
	}
	config, _ := identity.Config(client.Dir(f.Dir())) // defaults apply until the hub has sent it again
	p := overlay(own, config, workspace.Installed)
	p.Hub.ID, p.Hub.Addresses = identity.ID(), identity.Addresses
	return p, nil
}

func identityOf(f *folder.Folder) (client.Identity, error) {
	if f.Dir() == "" { // it is only a database, as at a hub
		return client.Identity{}, client.ErrNotJoined
	}
	return client.LoadIdentity(client.Dir(f.Dir()))
}

func overlay(own Profile, config wire.Config, installed func() []workspace.Program) Profile {
	hub := &Hub{Name: config.Name, Group: config.Group, Branch: config.Branch}
	skip := func(format string, args ...any) { hub.Skipped = append(hub.Skipped, fmt.Sprintf(format, args...)) }

	values := make(map[string]string)
	for _, name := range slices.Sorted(maps.Keys(config.Settings)) {
		if k, err := settings.Find(name); err == nil && wire.ReachOf(k.Name) != wire.Shared { // by its true name, however it was spelt
			skip("a hub cannot set %s at a terminal", k.Name)
		} else {
			values[name] = config.Settings[name]
		}
	}
	for _, k := range settings.Keys() {
		if wire.ReachOf(k.Name) == wire.TerminalOnly {
			values[k.Name] = k.In(own.Settings)
		}
	}
	s, unusable := settings.Stored(values)
	hub.Skipped = append(hub.Skipped, unusable...)

	var err error
	if hub.Zone, err = time.LoadLocation(cmp.Or(config.Zone, "Local")); err != nil {
		hub.Zone = time.Local
		skip("the time zone %s is unknown, so the terminal's own applies", invalid.Quote(config.Zone))
	}

	p := Profile{Settings: s, Programs: []workspace.Program{}, Hub: hub}
	// On a desktop a program could type into windows that have no sandbox, and other systems have none at all.
	confined := runtime.GOOS == "linux" && !s.OnDesktop()
	var trusted []workspace.Program
	if !confined {
		trusted = slices.Concat(own.Programs, installed())
	}
	for _, sent := range config.Programs {
		command := sent.Command
		if sent.URL != "" {
			command = slices.Concat([]string{sent.URL}, command)
		}
		switch tile, err := workspace.NewProgram(sent.Name, command); {
		case err != nil:
			skip("the tile %s: %v", invalid.Quote(sent.Name), err)
		case confined || tile.URL != "" || slices.ContainsFunc(trusted, func(t workspace.Program) bool { return slices.Equal(t.Command, tile.Command) }):
			p.Programs = append(p.Programs, tile)
		default:
			skip("the tile %s would not be confined here: use a site, one of `carrel programs installed`, or a tile that the terminal had before it joined", invalid.Quote(tile.Name))
		}
	}
	return p
}
