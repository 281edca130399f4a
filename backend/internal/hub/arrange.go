package hub

import (
	"context"
	"errors"

	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/invalid"
)

// mostPlaces is how many branches a library may have, and how many groups.
const mostPlaces = 500

// SaveBranch renames a branch and sets its zone, or given none, adds one.
func (d *Desk) SaveBranch(ctx context.Context, branch, name, zone string) error {
	scope := Scope{}
	if branch != "" {
		scope = Scope{BranchLevel, branch}
	}
	p, err := d.manage(ctx, scope)
	if err != nil {
		return err
	}
	name, err = cleanName(name)
	if _, zoneErr := parseZone(zone); errors.Join(err, zoneErr) != nil {
		return errors.Join(err, zoneErr)
	}
	if branch == "" {
		p.branch = Branch{ID: newID(), Name: name}
	}
	return d.rearrange(ctx, p, "branch_saved", name+", "+zone, func(tx *sqlstore.Tx) error {
		if err := checkName(ctx, tx, "branches", p.branch.ID, name, mostPlaces); err != nil {
			return err
		}
		return exec(ctx, tx, `INSERT INTO branches VALUES (?1, ?2, ?3, ?4)
			ON CONFLICT (id) DO UPDATE SET name = ?2, name_key = ?3, zone = ?4`, p.branch.ID, name, nameKey(name), zone)
	})
}

// SaveGroup renames a group and puts it in a branch, or given no group, adds one there.
func (d *Desk) SaveGroup(ctx context.Context, group, name, branch string) error {
	p, err := d.manage(ctx, Scope{BranchLevel, branch})
	if err != nil {
		return err
	}
	if name, err = cleanName(name); err != nil {
		return err
	}
	if p.group = (Group{ID: newID(), Name: name}); group != "" {
		was, err := d.manage(ctx, Scope{GroupLevel, group})
		if err != nil {
			return err
		}
		p.group = was.group
	}
	return d.rearrange(ctx, p, "group_saved", name+", in "+p.branch.Name, func(tx *sqlstore.Tx) error {
		if err := checkName(ctx, tx, "terminal_groups", p.group.ID, name, mostPlaces); err != nil {
			return err
		}
		return exec(ctx, tx, `INSERT INTO terminal_groups VALUES (?1, ?2, ?3, ?4)
			ON CONFLICT (id) DO UPDATE SET branch = ?2, name = ?3, name_key = ?4`, p.group.ID, p.branch.ID, name, nameKey(name))
	})
}

// MoveTerminal renames a terminal and puts it in a group.
func (d *Desk) MoveTerminal(ctx context.Context, terminal, name, group string) error {
	p, err := d.manage(ctx, Scope{TerminalLevel, terminal})
	if err != nil {
		return err
	}
	to, err := d.manage(ctx, Scope{GroupLevel, group})
	if err != nil {
		return err
	}
	if name, err = cleanName(name); err != nil {
		return err
	}
	return d.rearrange(ctx, p, "terminal_moved", name+", in "+to.group.Name, func(tx *sqlstore.Tx) error {
		if err := checkName(ctx, tx, "terminals", p.terminal.ID, name, MostTerminals); err != nil {
			return err
		}
		return exec(ctx, tx, `UPDATE terminals SET name = ?2, name_key = ?3, group_id = ?4 WHERE id = ?1 AND revoked_at = 0`,
			p.terminal.ID, name, nameKey(name), to.group.ID)
	})
}

// checkName says why the row id of a table cannot have a name, if it cannot.
func checkName(ctx context.Context, tx *sqlstore.Tx, table, id, name string, most int) error {
	var others, sameName int
	err := tx.Row(ctx, `SELECT count(name_key), count(CASE WHEN name_key = ?2 THEN 1 END) FROM `+table+` WHERE id != ?1`, id, nameKey(name)).Scan(&others, &sameName)
	switch {
	case sameName > 0:
		return invalid.Field("name", "the name %s is taken, here or at another branch: choose another", invalid.Quote(name))
	case others >= most:
		return invalid.Field("name", "the library has %d of those, which is the most: remove one first", most)
	}
	return err
}

// Revoke takes a terminal out of the library, and frees its seat and its name. A running session goes on to its deadline.
func (d *Desk) Revoke(ctx context.Context, terminal string) error {
	if !d.actor.Admin {
		return ErrForbidden
	}
	s, err := d.terminal(ctx, terminal)
	if err != nil {
		return err
	}
	return d.change(ctx, s.place, "terminal_revoked", "", func(tx *sqlstore.Tx) error {
		notify(tx, LinkChanged, s.id)
		return d.hub.revoke(ctx, tx, s)
	})
}

// RemoveGroup removes one that has no terminals.
func (d *Desk) RemoveGroup(ctx context.Context, group string) error {
	p, err := d.manage(ctx, Scope{GroupLevel, group})
	if err != nil {
		return err
	}
	return d.remove(ctx, p, `DELETE FROM terminal_groups WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM terminals WHERE group_id = ?1)`,
		"has terminals: move or revoke them first")
}

// RemoveBranch removes one that has no groups, unless it is the last.
func (d *Desk) RemoveBranch(ctx context.Context, branch string) error {
	if _, err := d.manage(ctx, Scope{}); err != nil {
		return err
	}
	p, err := d.find(ctx, Scope{BranchLevel, branch})
	if err != nil {
		return err
	}
	return d.remove(ctx, p, `DELETE FROM branches WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM terminal_groups WHERE branch = ?1)
		AND EXISTS (SELECT 1 FROM branches WHERE id != ?1)`, "has groups, or is the last: move or remove its groups first")
}

func (d *Desk) remove(ctx context.Context, p place, statement, refusal string) error {
	own := p.own()
	return d.rearrange(ctx, p, string(own.Level)+"_removed", "", func(tx *sqlstore.Tx) error {
		if removed, err := tx.Exec(ctx, statement, own.owner); err != nil {
			return err
		} else if removed == 0 {
			return invalid.Field(string(own.Level), "the %s %s", own.Scope, refusal)
		}
		return errors.Join(dropLayer(ctx, tx, own.owner),
			closeTickets(ctx, tx, schedule.Unmet, `group_id = ?2`, own.owner), closeBookings(ctx, tx, schedule.Unmet, `group_id = ?2`, own.owner))
	})
}

func dropLayer(ctx context.Context, tx *sqlstore.Tx, owner string) error {
	return errors.Join(exec(ctx, tx, `DELETE FROM layer_settings WHERE owner = ?1`, owner), exec(ctx, tx, `DELETE FROM layer_programs WHERE owner = ?1`, owner))
}
