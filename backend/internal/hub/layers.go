package hub

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"carrel/backend/internal/hub/wire"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// A place is the whole library, a branch, a group or a terminal, with those that it is in.
// The parts that are narrower than it are zero.
type place struct {
	branch   Branch
	group    Group
	terminal struct{ ID, Name string }
}

// Level is how wide a layer of settings is.
type Level string

// The levels, from the widest.
const (
	ByDefault     Level = "default" // no layer at all
	HubLevel      Level = "hub"
	BranchLevel   Level = "branch"
	GroupLevel    Level = "group"
	TerminalLevel Level = "terminal"
)

// A Scope names one layer. The zero Scope is the whole library's.
type Scope struct {
	Level Level  `json:"level"`
	Name  string `json:"name"` // or, when it is asked for, an ID
}

func (s Scope) String() string {
	if s.Name == "" {
		return string(s.Level)
	}
	return string(s.Level) + " " + s.Name
}

type layer struct {
	Scope
	owner string
}

// layers lists those that apply at p, from the widest.
func (p place) layers() []layer {
	return append([]layer{{Scope{HubLevel, ""}, wholeLibrary}}, slices.DeleteFunc([]layer{
		{Scope{BranchLevel, p.branch.Name}, p.branch.ID},
		{Scope{GroupLevel, p.group.Name}, p.group.ID},
		{Scope{TerminalLevel, p.terminal.Name}, p.terminal.ID},
	}, func(l layer) bool { return l.owner == "" })...)
}

// own returns p's own layer.
func (p place) own() layer {
	layers := p.layers()
	return layers[len(layers)-1]
}

// A profile is the outcome of all the layers at some place.
type profile struct {
	settings     settings.Settings
	from         map[string]Scope  // for each key that a layer sets
	owners       map[string]string // likewise, the IDs of those layers
	shared       map[string]string
	programs     []workspace.Program
	programsFrom Scope
	sum          [sha256.Size]byte // of shared and programs
}

func (l *layout) profileAt(p place) *profile {
	layers := slices.DeleteFunc(p.layers(), func(one layer) bool {
		_, hasPrograms := l.programs[one.owner]
		return !hasPrograms && len(l.settings[one.owner]) == 0
	})
	key := fmt.Sprintf("%#v", layers) // so terminals without a layer of their own share their group's
	if known, ok := l.profiles.Load(key); ok {
		return known.(*profile)
	}
	made, values := &profile{from: make(map[string]Scope), owners: make(map[string]string)}, make(map[string]string)
	for _, one := range layers {
		for name, value := range l.settings[one.owner] {
			values[name], made.from[name], made.owners[name] = value, one.Scope, one.owner
		}
		if programs, ok := l.programs[one.owner]; ok {
			made.programs, made.programsFrom = programs, one.Scope
		}
	}
	made.settings, _ = settings.Stored(values)
	maps.DeleteFunc(values, func(name, _ string) bool { return wire.ReachOf(name) != wire.Shared })
	made.shared = values
	text, _ := json.Marshal([]any{made.shared, made.programs}) // strings, in a fixed order
	made.sum = sha256.Sum256(text)
	l.profiles.Store(key, made)
	return made
}

// configAt returns what the terminal at p is sent. Its version changes only when its content does.
func (l *layout) configAt(p place) wire.Config {
	profile := l.profileAt(p)
	c := wire.Config{Name: p.terminal.Name, Group: p.group.Name, Branch: p.branch.Name, Zone: p.branch.Zone, Settings: profile.shared, Programs: profile.programs}
	sum := sha256.Sum256(fmt.Appendf(nil, "%x %q %q %q %q", profile.sum, c.Name, c.Group, c.Branch, c.Zone))
	c.Version = fmt.Sprintf("%x", sum[:8])
	return c
}
