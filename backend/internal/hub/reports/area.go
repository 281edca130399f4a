package reports

import (
	"context"
	"errors"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/report"
	"carrel/backend/session"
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
	db        *sqlstore.DB
	library   string
	now       time.Time
	zones     map[string]*time.Location // of the area's branches alone
	names     map[string]string         // by ID
	terminals map[string]terminal       // all that the library has had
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
	a := &area{Area: found, db: h.Home.DB, library: current.LibraryName, now: h.Now(),
		zones: make(map[string]*time.Location), names: make(map[string]string), terminals: make(map[string]terminal)}
	for i, b := range a.Branches {
		a.zones[b.ID], a.names[b.ID] = b.Location(), b.Name
		if there := a.now.In(b.Location()); i == 0 || wallClock(there) > wallClock(a.now) {
			a.now = there
		}
	}
	_, groups, err := h.Desk(hub.Operator).Layout(ctx) // one may have moved to another branch since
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
	return a.zones[p.branch] != nil && (a.Group == "" || a.Group == p.group) && (a.Terminal == "" || a.Terminal == p.terminal)
}

// A visit is a session that is over.
type visit struct {
	post
	began  time.Time // in its branch's zone
	length time.Duration
	ending session.Reason
}

// eachSession passes on those of the area that may fall on a counter's dates.
func (a *area) eachSession(ctx context.Context, dates *report.Counter, see func(visit)) error {
	const widestOffset = 14 * time.Hour
	begin, end := dates.Span(time.UTC)
	known := report.NewTally().Endings
	return a.db.Each(ctx, func(row sqlstore.Scanner) error {
		var v visit
		var beganAt, seconds int64
		if err := row.Scan(&v.terminal, &v.group, &v.branch, &beganAt, &seconds, &v.ending); err != nil || !a.holds(v.post) {
			return err
		}
		if _, ok := known[v.ending]; !ok { // it is a terminal's word
			v.ending = session.Fault
		}
		v.began, v.length = time.UnixMilli(beganAt).In(a.zones[v.branch]), time.Duration(seconds)*time.Second
		see(v)
		return nil
	}, `SELECT terminal, group_id, branch, began_at, seconds, reason FROM visits WHERE began_at >= ?1 AND began_at < ?2 AND stage IN ('ended', 'lost')`,
		begin.Add(-widestOffset).UnixMilli(), end.Add(widestOffset).UnixMilli())
}

// lastPosts returns where each terminal had its last session on a counter's dates. It looks
// beyond the area, so that no two branches count a terminal that moved between them.
func (a *area) lastPosts(ctx context.Context, dates *report.Counter) (map[string]post, error) {
	begin, end := dates.Span(a.now.Location())
	last := make(map[string]post)
	return last, a.db.Each(ctx, func(row sqlstore.Scanner) error {
		var p post
		err := row.Scan(&p.terminal, &p.group, &p.branch)
		last[p.terminal] = p
		return err
	}, `SELECT terminal, group_id, branch FROM visits WHERE began_at >= ?1 AND began_at < ?2 AND stage IN ('ended', 'lost')
		GROUP BY terminal, group_id, branch ORDER BY max(began_at)`, begin.UnixMilli(), end.UnixMilli())
}
