package hub

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"carrel/backend/folder"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/settings"
)

func checkReach(key string, level Level) error {
	switch reach := wire.ReachOf(key); {
	case reach == wire.TerminalOnly:
		return invalid.Field(key, "%s is a command or a path, which no hub may choose: run `carrel settings set` on the terminal", key)
	case reach == wire.HubOnly && level != HubLevel:
		return invalid.Field(key, "%s holds for the whole library: set it without a branch, group or terminal", key)
	case reach == wire.GroupWide && level == TerminalLevel:
		return invalid.Field(key, "%s holds for a whole group: set it for the group, or give the terminal a group of its own", key)
	}
	return nil
}

// Apply stores all of a profile in a scope's layer, or none, and sends it to the terminals.
// Its programs, unless nil, replace those of the layers above. A logo must be inline.
func (d *Desk) Apply(ctx context.Context, scope Scope, profile folder.Profile) error {
	p, err := d.manage(ctx, scope)
	if err != nil {
		return err
	}
	changes, err := settings.Normalize(profile.Settings)
	keys := slices.Sorted(maps.Keys(changes))
	for _, key := range keys {
		err = errors.Join(err, checkReach(key, p.own().Level))
	}
	if err != nil {
		return err
	}
	if profile.Programs, err = folder.CheckPrograms(profile.Programs); err != nil {
		return err
	}
	owner := p.own().owner
	if owner == wholeLibrary {
		return d.Staff(ctx).ApplyProfile(profile)
	}
	if profile.Programs != nil {
		keys = append(keys, "programs")
	}
	return d.rearrange(ctx, p, "settings_changed", strings.Join(keys, " "), func(tx *sqlstore.Tx) error {
		for key, value := range changes {
			if err := putSetting(ctx, tx, owner, key, value); err != nil {
				return err
			}
		}
		if profile.Programs == nil {
			return nil
		}
		return exec(ctx, tx, `INSERT INTO layer_programs VALUES (?1, ?2) ON CONFLICT (owner) DO UPDATE SET programs = ?2`, owner, asJSON(profile.Programs))
	})
}

func putSetting(ctx context.Context, tx *sqlstore.Tx, owner, key, value string) error {
	return exec(ctx, tx, `INSERT INTO layer_settings VALUES (?1, ?2, ?3) ON CONFLICT (owner, key) DO UPDATE SET value = ?3`, owner, key, value)
}

// Unset lets a key have the value of the layers above again, or its default.
func (d *Desk) Unset(ctx context.Context, scope Scope, name string) error {
	p, err := d.manage(ctx, scope)
	if err != nil {
		return err
	}
	key, err := settings.Find(name)
	if err == nil {
		err = checkReach(key.Name, p.own().Level)
	}
	if err == nil && key.Secret() {
		err = d.Apply(ctx, scope, folder.Profile{Settings: map[string]string{key.Name: ""}}) // which erases it
	}
	if err != nil {
		return err
	}
	return d.rearrange(ctx, p, "setting_unset", key.Name, func(tx *sqlstore.Tx) error {
		if owner := p.own().owner; owner != wholeLibrary {
			return exec(ctx, tx, `DELETE FROM layer_settings WHERE owner = ?1 AND key = ?2`, owner, key.Name)
		}
		return exec(ctx, tx, `DELETE FROM settings WHERE key = ?1`, key.Name)
	})
}

// InheritPrograms gives a scope the tiles of the layers above again.
func (d *Desk) InheritPrograms(ctx context.Context, scope Scope) error {
	p, err := d.manage(ctx, scope)
	if err != nil {
		return err
	}
	return d.rearrange(ctx, p, "setting_unset", "programs", func(tx *sqlstore.Tx) error {
		return exec(ctx, tx, `DELETE FROM layer_programs WHERE owner = ?1`, p.own().owner)
	})
}

// SetOutOfOrder is the one setting that anyone at the desk may change. It holds for a
// terminal that is offline too, and ends a running session.
func (d *Desk) SetOutOfOrder(ctx context.Context, terminal string, outOfOrder bool) error {
	const key = "out_of_order"
	s, err := d.terminal(ctx, terminal)
	if err != nil {
		return err
	}
	values, err := settings.Normalize(map[string]string{key: strconv.FormatBool(outOfOrder)})
	if err != nil {
		return err
	}
	group := s.layout.profileAt(place{branch: s.place.branch, group: s.place.group}).settings
	return d.rearrange(ctx, s.place, key, values[key], func(tx *sqlstore.Tx) error {
		if !outOfOrder && !group.OutOfOrder { // so that it follows its group again
			return exec(ctx, tx, `DELETE FROM layer_settings WHERE owner = ?1 AND key = ?2`, s.id, key)
		}
		return putSetting(ctx, tx, s.id, key, values[key])
	})
}
