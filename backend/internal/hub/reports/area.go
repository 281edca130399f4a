package reports

import (
	"cmp"
	"context"
	"errors"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
)

// A post is the IDs of a terminal, and of where it is or was.
type post struct{ terminal, group, branch string }

// A terminal that has been revoked has neither group nor branch.
type terminal struct {
	post
	joined, revoked time.Time
}

// until returns when t left the library, or now if it has not.
func (t terminal) until(now time.Time) time.Time {
	if t.revoked.IsZero() {
		return now
	}
	return t.revoked
}

// An area is what a report is about.
type area struct {
	hub.Area
	db      *sqlstore.DB
	library string
	now     time.Time
	within  map[string]bool // the IDs of its branches
	// everything lets it include the branches that are gone.
	everything bool

	// These are by ID, for the whole library.
	zones     map[string]*time.Location
	names     map[string]string
	terminals map[string]terminal
}

func readArea(ctx context.Context, h *hub.Hub, by hub.Actor, scope hub.Scope) (*area, error) {
	desk := h.Desk(by)
	found, err := desk.Area(ctx, scope)
	if err != nil {
		return nil, err
	}
	current, err := desk.Staff(ctx).Settings()
	if err != nil {
		return nil, err
	}
	a := &area{
		Area: found, db: h.Home.DB, library: current.LibraryName, now: h.Now(),
		within: make(map[string]bool), everything: by.Everywhere && scope.Level != hub.BranchLevel,
		zones: make(map[string]*time.Location), names: make(map[string]string), terminals: make(map[string]terminal),
	}
	for i, b := range a.Branches {
		a.within[b.ID] = true
		if there := a.now.In(b.Location()); i == 0 || wallClock(there) > wallClock(a.now) {
			a.now = there
		}
	}
	branches, groups, err := h.Desk(hub.Operator).Layout(ctx)
	for _, b := range branches {
		a.zones[b.ID], a.names[b.ID] = b.Location(), b.Name
	}
	for _, g := range groups {
		a.names[g.ID] = g.Name
	}
	return a, errors.Join(err, a.db.Each(ctx, func(row sqlstore.Scanner) error {
		var t terminal
		var name string
		var joinedAt, revokedAt int64
		err := row.Scan(&t.terminal, &name, &t.group, &t.branch, &joinedAt, &revokedAt)
		if t.joined = time.UnixMilli(joinedAt); revokedAt != 0 {
			t.revoked, name = time.UnixMilli(revokedAt), name+" "+removed
		}
		a.terminals[t.terminal], a.names[t.terminal] = t, name
		return err
	}, `SELECT t.id, t.name, coalesce(g.id, ''), coalesce(g.branch, ''), joined_at, revoked_at FROM terminals t LEFT JOIN terminal_groups g ON g.id = t.group_id`))
}

func (a *area) holds(p post) bool {
	inBranch := a.within[p.branch] || a.everything && p.branch != "" && a.zones[p.branch] == nil
	return inBranch && (a.Group == "" || a.Group == p.group) && (a.Terminal == "" || a.Terminal == p.terminal)
}

// zone falls back on the area's own for a branch that is gone.
func (a *area) zone(branch string) *time.Location { return cmp.Or(a.zones[branch], a.now.Location()) }
