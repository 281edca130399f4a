// Package accounts knows who may use a hub's console. Start with [Manage] for the accounts
// themselves, and with [Sessions] for signing in. All of it is in the database, so any hub serves anyone.
package accounts

import (
	"context"
	"errors"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/store"
)

// First is the name and ID of the account that set-up makes. It is always an admin of the whole library.
const First = "admin"

// Changed is the kind of notice that follows whatever may have ended a session, or changed its rights.
const Changed hub.NoticeKind = "account"

// Role is what an account may do at its branches. The values are stored.
type Role string

// The roles.
const (
	Desk  Role = "desk"  // serves patrons
	Admin Role = "admin" // also arranges terminals and settings
)

// Rights are a role, and where it holds.
type Rights struct {
	Role       Role     `json:"role"`
	Everywhere bool     `json:"everywhere"` // at all branches, present and future
	Branches   []string `json:"branches"`   // otherwise at these: IDs, or when they are asked for, names too
}

// An Account is one member of staff.
type Account struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	Rights

	hash string
}

// Actor returns the account as a hub's desk knows it.
func (a Account) Actor() hub.Actor {
	return hub.Actor{Name: a.Name, Admin: a.Role == Admin, Everywhere: a.Everywhere, Branches: a.Branches}
}

// read returns the accounts that meet a condition, by name.
func read(ctx context.Context, q sqlstore.Querier, condition string, args ...any) (all []Account, err error) {
	err = q.Each(ctx, func(row sqlstore.Scanner) error {
		a := Account{Rights: Rights{Branches: []string{}}}
		var branch string
		err := row.Scan(&a.ID, &a.Name, &a.Role, &a.Everywhere, &a.hash, &branch)
		if len(all) == 0 || all[len(all)-1].ID != a.ID {
			all = append(all, a)
		}
		if last := &all[len(all)-1]; branch != "" {
			last.Branches = append(last.Branches, branch)
		}
		return err
	}, `SELECT id, name, role, everywhere, password_hash, coalesce(branch, '') FROM (
			SELECT id, name, name_key, role, everywhere, password_hash FROM accounts
			UNION ALL SELECT 'admin', 'admin', 'admin', 'admin', TRUE, staff_hash FROM terminal
		) a LEFT JOIN account_branches ON account = id WHERE `+condition+` ORDER BY name_key, branch`, args...)
	return all, err
}

// byID and byName return [store.ErrNotFound] for no account.
func byID(ctx context.Context, q sqlstore.Querier, id string) (Account, error) {
	return only(read(ctx, q, `id = ?1`, id))
}

func byName(ctx context.Context, q sqlstore.Querier, name string) (Account, error) {
	return only(read(ctx, q, `name_key = ?1`, hub.NameKey(name)))
}

func only(found []Account, err error) (Account, error) {
	if err != nil {
		return Account{}, err
	} else if len(found) == 0 {
		return Account{}, store.ErrNotFound
	}
	return found[0], nil
}

func isNotFound(err error) bool { return errors.Is(err, store.ErrNotFound) }

// announce has an ID that is no terminal's, so that no terminal is disturbed.
func announce(tx *sqlstore.Tx) { tx.Notify(string(Changed) + ":any") }

func exec(ctx context.Context, q sqlstore.Querier, query string, args ...any) error {
	_, err := q.Exec(ctx, query, args...)
	return err
}
