package hub

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/problem"
	"carrel/backend/internal/staff"
	"carrel/backend/invalid"
	"carrel/backend/store"
)

// An Actor is a member of staff whose identity has been checked. The zero Actor may do nothing.
type Actor struct {
	Name string
	// Admin may arrange terminals and settings, as well as serve patrons.
	Admin bool
	// Everywhere stands for all branches, and lets an admin change what holds for the whole library.
	Everywhere bool
	Branches   []string // IDs
}

// Operator is whoever can run commands on the hub's machine.
var Operator = Actor{Name: "(command line)", Admin: true, Everywhere: true}

// ErrForbidden refuses what is beyond an actor's role or branches.
var ErrForbidden = problem.Refuse("forbidden", "your account may not do that: ask an admin of the whole library")

// WorksAt reports whether the actor may see and serve a branch, given by its ID.
func (a Actor) WorksAt(branch string) bool {
	return a.Everywhere || slices.Contains(a.Branches, branch)
}

// A Desk is the library as one actor may see and change it. Every method checks
// role and branch, and commits its change together with an entry in the audit log.
type Desk struct {
	hub   *Hub
	actor Actor
}

// Desk returns the desk of a.
func (h *Hub) Desk(a Actor) *Desk { return &Desk{h, a} }

// Actor returns whose desk it is.
func (d *Desk) Actor() Actor { return d.actor }

// Staff returns the service for patrons, blocks and passes, which belong to the whole library.
// It checks no role. Change settings and tiles through the Desk instead.
func (d *Desk) Staff(ctx context.Context) *staff.Service {
	ctx = context.WithoutCancel(ctx) // the change is committed by then, and must take effect
	return staff.New(d.hub.Home.Folder(d.actor.Name), func() error {
		return errors.Join(d.hub.db.Write(ctx, func(tx *sqlstore.Tx) error { return layoutChanged(ctx, tx) }), d.hub.endShutOut(ctx))
	})
}

// Layout returns the branches at which the actor works, and their groups.
func (d *Desk) Layout(ctx context.Context) ([]Branch, []Group, error) {
	l, err := d.hub.layout(ctx)
	if err != nil {
		return nil, nil, err
	}
	groups := slices.DeleteFunc(append([]Group{}, l.groups...), func(g Group) bool { return !d.actor.WorksAt(g.BranchID) })
	for i, g := range groups {
		groups[i].TakesBookings = takesBookings(l.profileAt(l.placeOfGroup(g.ID)).settings.Group)
	}
	return slices.DeleteFunc(slices.Clone(l.branches), func(b Branch) bool { return !d.actor.WorksAt(b.ID) }), groups, nil
}

// terminal finds one, by its ID or name, at which the actor works.
func (d *Desk) terminal(ctx context.Context, wanted string) (site, error) {
	t, err := scanTerminal(d.hub.db.Row(ctx, selectTerminals+`AND (t.id = ?1 OR t.name_key = ?2)`, printable(wanted), nameKey(wanted)))
	if errors.Is(err, store.ErrNotFound) {
		return site{}, notFound(TerminalLevel, wanted)
	} else if err != nil {
		return site{}, err
	}
	l, err := d.hub.layout(ctx)
	if err != nil {
		return site{}, err
	}
	s, err := l.siteOf(t)
	if err == nil && !d.actor.WorksAt(s.place.branch.ID) {
		return site{}, ErrForbidden
	}
	return s, err
}

// find returns a place at which the actor works. Only an actor who works everywhere finds the whole library.
func (d *Desk) find(ctx context.Context, scope Scope) (p place, err error) {
	if scope.Level == TerminalLevel {
		s, err := d.terminal(ctx, scope.Name)
		return s.place, err
	}
	l, err := d.hub.layout(ctx)
	if err != nil {
		return p, err
	}
	found := scope.Name == ""
	switch cmp.Or(scope.Level, HubLevel) {
	case HubLevel:
	case BranchLevel:
		p.branch, found = l.branch(scope.Name)
	case GroupLevel:
		p.group, found = l.group(scope.Name)
		p.branch, _ = l.branch(p.group.BranchID)
	default:
		return p, invalid.Field("level", "%s is not a level: give hub, branch, group or terminal", invalid.Quote(string(scope.Level)))
	}
	if !found {
		return place{}, notFound(cmp.Or(scope.Level, HubLevel), scope.Name)
	}
	if !d.actor.WorksAt(p.branch.ID) {
		return place{}, ErrForbidden
	}
	return p, nil
}

// manage is find for what only an admin may do.
func (d *Desk) manage(ctx context.Context, scope Scope) (place, error) {
	if !d.actor.Admin {
		return place{}, ErrForbidden
	}
	return d.find(ctx, scope)
}

func notFound(level Level, name string) error { return NotFound(string(level), name) }

// change commits what act does at p, together with its entry in the audit log.
func (d *Desk) change(ctx context.Context, p place, action, detail string, act func(*sqlstore.Tx) error) error {
	return d.hub.db.Write(ctx, func(tx *sqlstore.Tx) error {
		if err := act(tx); err != nil {
			return err
		}
		return d.audit(ctx, tx, p, action, detail)
	})
}

// rearrange is change for what is in the layout.
func (d *Desk) rearrange(ctx context.Context, p place, action, detail string, act func(*sqlstore.Tx) error) error {
	return d.change(ctx, p, action, detail, func(tx *sqlstore.Tx) error {
		if err := act(tx); err != nil {
			return err
		}
		return layoutChanged(ctx, tx)
	})
}

func (d *Desk) audit(ctx context.Context, tx *sqlstore.Tx, p place, action, detail string) error {
	return tx.Audit(ctx, sqlstore.Entry{Actor: d.actor.Name, Branch: p.branch.ID, Action: action, Subject: p.own().String(), Detail: detail})
}
