package hub

import (
	"cmp"
	"context"
)

// An Area is the part of the library that a scope names and an actor may see.
type Area struct {
	Branches []Branch
	// Group and Terminal are IDs, where the scope is that narrow.
	Group, Terminal string
}

// Area finds a scope. The whole library's is every branch at which the actor works.
func (d *Desk) Area(ctx context.Context, scope Scope) (Area, error) {
	if cmp.Or(scope.Level, HubLevel) == HubLevel && scope.Name == "" {
		branches, _, err := d.Layout(ctx)
		return Area{Branches: branches}, err
	}
	p, err := d.find(ctx, scope)
	if err != nil {
		return Area{}, err
	}
	if p.terminal.ID != "" { // it may have been in other groups and branches before
		branches, _, err := d.Layout(ctx)
		return Area{Branches: branches, Terminal: p.terminal.ID}, err
	}
	return Area{Branches: []Branch{p.branch}, Group: p.group.ID}, nil
}

// CleanName checks a name by the rules for those of terminals.
func CleanName(typed string) (string, error) { return cleanName(typed) }

// NameKey is the same for names that differ only in letter case or spacing.
func NameKey(name string) string { return nameKey(name) }
