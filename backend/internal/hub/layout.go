package hub

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"time"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/workspace"
)

// A Branch is one building.
type Branch struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	Zone string `json:"zone"`

	location *time.Location
}

// Location returns the zone of the branch's hours and dates.
func (b Branch) Location() *time.Location { return b.location }

// A Group is terminals of one branch that share rules. No two in a library have the same name.
type Group struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	BranchID string `json:"branchId"`
	// TakesBookings is set only by [Desk.Layout].
	TakesBookings bool `json:"takesBookings"`
}

// wholeLibrary is the owner of the topmost layer.
const wholeLibrary = ""

// A layout is all that staff have arranged, at one version. It never changes.
type layout struct {
	version  int64
	branches []Branch                       // by name
	groups   []Group                        // by name
	settings map[string]map[string]string   // by the ID of their layer's owner
	programs map[string][]workspace.Program // likewise
	profiles sync.Map                       // what has been worked out from those, by their layers
}

// layout costs one small query, unless something has changed.
func (h *Hub) layout(ctx context.Context) (*layout, error) {
	var version int64
	if err := h.db.Row(ctx, `SELECT version FROM library`).Scan(&version); err != nil {
		return nil, err
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.cached == nil || h.cached.version < version {
		// A change that commits meanwhile raises the version again, so a mixed reading does not last.
		next, err := h.readLayout(ctx, version)
		if err != nil {
			return nil, err
		}
		h.cached = next
	}
	return h.cached, nil
}

func (h *Hub) readLayout(ctx context.Context, version int64) (*layout, error) {
	l := &layout{version: version, settings: make(map[string]map[string]string), programs: make(map[string][]workspace.Program)}
	var err error
	if l.settings[wholeLibrary], err = h.db.Library().Settings(); err != nil {
		return nil, err
	}
	if l.programs[wholeLibrary], err = h.Home.Folder("").Programs(); err != nil {
		return nil, err
	}
	return l, errors.Join(
		h.db.Each(ctx, func(row sqlstore.Scanner) error {
			var g Group
			err := row.Scan(&g.ID, &g.Name, &g.BranchID)
			l.groups = append(l.groups, g)
			return err
		}, `SELECT id, name, branch FROM terminal_groups ORDER BY name_key`),
		h.db.Each(ctx, func(row sqlstore.Scanner) (err error) {
			var b Branch
			if err = row.Scan(&b.ID, &b.Name, &b.Zone); err == nil {
				b.location, err = parseZone(b.Zone)
			}
			l.branches = append(l.branches, b)
			return err
		}, `SELECT id, name, zone FROM branches ORDER BY name_key`),
		h.db.Each(ctx, func(row sqlstore.Scanner) error {
			var owner, key, value string
			err := row.Scan(&owner, &key, &value)
			if l.settings[owner] == nil {
				l.settings[owner] = make(map[string]string)
			}
			l.settings[owner][key] = value
			return err
		}, `SELECT owner, key, value FROM layer_settings`),
		h.db.Each(ctx, func(row sqlstore.Scanner) error {
			var owner, text string
			var programs []workspace.Program
			err := errors.Join(row.Scan(&owner, &text), json.Unmarshal([]byte(text), &programs))
			l.programs[owner] = programs
			return err
		}, `SELECT owner, programs FROM layer_programs`))
}

// layoutChanged makes every hub read the layout again, and tell its terminals.
func layoutChanged(ctx context.Context, tx *sqlstore.Tx) error {
	notify(tx, LayoutChanged, "")
	return exec(ctx, tx, `UPDATE library SET version = version + 1`)
}

// branch takes an ID or a name.
func (l *layout) branch(wanted string) (Branch, bool) {
	return find(l.branches, wanted, func(b Branch) (string, string) { return b.ID, b.Name })
}

// group takes an ID or a name.
func (l *layout) group(wanted string) (Group, bool) {
	return find(l.groups, wanted, func(g Group) (string, string) { return g.ID, g.Name })
}

func find[T any](all []T, wanted string, names func(T) (id, name string)) (none T, found bool) {
	for _, one := range all {
		if id, _ := names(one); id == wanted {
			return one, true
		}
	}
	key := nameKey(wanted)
	for _, one := range all {
		if _, name := names(one); nameKey(name) == key {
			return one, true
		}
	}
	return none, false
}
