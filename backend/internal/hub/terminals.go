package hub

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/store"
)

// ErrRevoked refuses everything to a terminal that is not, or no longer, in the library.
var ErrRevoked = problem.Refuse(wire.Revoked, "this terminal has been revoked or has left: make a token with `carrel-hub token`, and run `carrel hub join` again")

// terminalRow is a stored terminal that has not been revoked.
type terminalRow struct {
	id, name, group        string
	machine                wire.Machine
	release, link, network string
	status                 wire.Status
	statusAt               time.Time
	clonedAt               int64
	serverAliveAt          int64
	seated                 bool
	outlook                wire.Outlook
}

const selectTerminals = `SELECT t.id, t.name, t.group_id, t.machine, t.release, t.link, t.network, t.status, t.status_at, t.cloned_at,
		coalesce(s.alive_at, 0), seats.terminal IS NOT NULL, t.outlook, t.outlook_version
	FROM terminals t LEFT JOIN servers s ON s.id = t.server LEFT JOIN seats ON seats.terminal = t.id
	WHERE t.revoked_at = 0 `

func scanTerminal(row sqlstore.Scanner) (t terminalRow, err error) {
	var machine, status, outlook string
	var statusAt int64
	if err := row.Scan(&t.id, &t.name, &t.group, &machine, &t.release, &t.link, &t.network, &status, &statusAt, &t.clonedAt, &t.serverAliveAt, &t.seated, &outlook, &t.outlook.Version); err != nil {
		return t, err
	}
	t.statusAt = time.UnixMilli(statusAt)
	return t, errors.Join(json.Unmarshal([]byte(machine), &t.machine), json.Unmarshal([]byte(status), &t.status), json.Unmarshal([]byte(outlook), &t.outlook))
}

func readTerminal(ctx context.Context, q sqlstore.Querier, id string) (terminalRow, error) {
	t, err := scanTerminal(q.Row(ctx, selectTerminals+`AND t.id = ?1`, id))
	if errors.Is(err, store.ErrNotFound) {
		return t, ErrRevoked
	}
	return t, err
}

func readTerminals(ctx context.Context, q sqlstore.Querier, condition string, args ...any) (all []terminalRow, err error) {
	err = q.Each(ctx, func(row sqlstore.Scanner) error {
		t, err := scanTerminal(row)
		all = append(all, t)
		return err
	}, selectTerminals+condition, args...)
	return all, err
}

func (t terminalRow) online(now time.Time) bool {
	return now.Sub(time.UnixMilli(t.serverAliveAt)) < serverLease
}

// visit returns the ID of the one that t last said was running, or "".
func (t terminalRow) visit() string {
	if t.status.Visit == nil {
		return ""
	}
	return t.status.Visit.Visit
}

func (l *layout) placeOf(t terminalRow) (p place, err error) {
	var hasGroup, hasBranch bool
	p.terminal.ID, p.terminal.Name = t.id, t.name
	p.group, hasGroup = l.group(t.group)
	if p.branch, hasBranch = l.branch(p.group.BranchID); !hasGroup || !hasBranch {
		return p, fmt.Errorf("the group of %s was made a moment ago: %w", t.name, problem.ErrBusy)
	}
	return p, nil
}

// A site is a terminal with all that applies to it.
type site struct {
	terminalRow
	place  place
	layout *layout
	*profile
}

func (h *Hub) site(ctx context.Context, id string) (site, error) {
	t, err := readTerminal(ctx, h.db, id)
	if err != nil {
		return site{}, err
	}
	l, err := h.layout(ctx)
	if err != nil {
		return site{}, err
	}
	return l.siteOf(t)
}

func (l *layout) siteOf(t terminalRow) (site, error) {
	p, err := l.placeOf(t)
	return site{t, p, l, l.profileAt(p)}, err
}

// writeFor runs change unless the terminal has been revoked by then.
func (h *Hub) writeFor(ctx context.Context, s site, change func(*sqlstore.Tx) error) error {
	return h.db.Write(ctx, func(tx *sqlstore.Tx) error {
		if _, err := readTerminal(ctx, tx, s.id); err != nil {
			return err
		}
		return change(tx)
	})
}

func asJSON(v any) string {
	text, _ := json.Marshal(v) // only ever plain data
	return string(text)
}
