package hub

import (
	"context"
	"maps"
	"slices"

	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// A Profile is what is in force at a scope, and why.
type Profile struct {
	Scope    Scope // by name
	Settings settings.Settings
	// Keys are those that can be set there, in the order of the table.
	Keys []settings.Key
	// From says which layer gives each key its value. Keys that it lacks have their defaults.
	From map[string]Scope
	// Exceptions lists, for each key, the narrower layers within the scope that set it for themselves.
	Exceptions   map[string][]Scope
	Programs     []workspace.Program
	ProgramsFrom Scope
	Terminals    []Terminal // within the scope
}

// Profile returns what is in force at a scope.
func (d *Desk) Profile(ctx context.Context, scope Scope) (Profile, error) {
	p, err := d.manage(ctx, scope)
	if err != nil {
		return Profile{}, err
	}
	sites, err := d.sites(ctx)
	if err != nil {
		return Profile{}, err
	}
	l, err := d.hub.layout(ctx)
	if err != nil {
		return Profile{}, err
	}
	at, own := l.profileAt(p), p.own()
	found := Profile{
		Scope: own.Scope, Settings: at.settings, From: maps.Clone(at.from), Exceptions: make(map[string][]Scope),
		Programs: slices.Clone(at.programs), ProgramsFrom: at.programsFrom, Terminals: []Terminal{},
		Keys: slices.DeleteFunc(settings.Keys(), func(k settings.Key) bool { return checkReach(k.Name, own.Level) != nil }),
	}
	places := l.places()
	for _, s := range sites {
		if places = append(places, s.place); slices.Contains(s.place.layers(), own) {
			found.Terminals = append(found.Terminals, s.glance(d.hub.Now()))
		}
	}
	for _, other := range places {
		if narrower := other.own(); narrower != own && slices.Contains(other.layers(), own) {
			for key := range l.settings[narrower.owner] {
				found.Exceptions[key] = append(found.Exceptions[key], narrower.Scope)
			}
		}
	}
	return found, nil
}

// places returns every branch and group.
func (l *layout) places() (all []place) {
	for _, b := range l.branches {
		all = append(all, place{branch: b})
		for _, g := range l.groups {
			if g.BranchID == b.ID {
				all = append(all, place{branch: b, group: g})
			}
		}
	}
	return all
}
