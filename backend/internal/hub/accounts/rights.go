package accounts

import (
	"context"
	"errors"
	"slices"
	"strings"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/invalid"
)

// check returns rights that m may give with the IDs of their branches, and in words for the audit log.
func (m Manager) check(ctx context.Context, asked Rights) (rights Rights, words string, err error) {
	if err := m.allowed(); err != nil {
		return rights, "", err
	}
	if asked.Role != Admin && asked.Role != Desk {
		return rights, "", invalid.Field("role", "%s is not a role: give admin or desk", invalid.Quote(string(asked.Role)))
	}
	if asked.Everywhere == (len(asked.Branches) > 0) {
		return rights, "", invalid.Field("branches", "an account works either at all branches or at some: choose all, or name at least one")
	}
	rights = Rights{Role: asked.Role, Everywhere: asked.Everywhere}
	if rights.Everywhere {
		return rights, string(rights.Role) + " at all branches", nil
	}
	var names []string
	for _, name := range asked.Branches {
		area, err := m.hub.Desk(m.actor).Area(ctx, hub.Scope{Level: hub.BranchLevel, Name: name})
		if err != nil {
			return rights, "", err
		}
		if b := area.Branches[0]; !slices.Contains(rights.Branches, b.ID) {
			rights.Branches, names = append(rights.Branches, b.ID), append(names, b.Name)
		}
	}
	return rights, string(rights.Role) + " at " + strings.Join(names, ", "), nil
}

func putRights(ctx context.Context, tx *sqlstore.Tx, account string, r Rights) error {
	err := errors.Join(
		exec(ctx, tx, `UPDATE accounts SET role = ?2, everywhere = ?3 WHERE id = ?1`, account, string(r.Role), r.Everywhere),
		exec(ctx, tx, `DELETE FROM account_branches WHERE account = ?1`, account))
	for _, branch := range r.Branches {
		err = errors.Join(err, exec(ctx, tx, `INSERT INTO account_branches VALUES (?1, ?2)`, account, branch))
	}
	return err
}
