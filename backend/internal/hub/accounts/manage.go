package accounts

import (
	"context"
	"crypto/rand"
	"errors"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/invalid"
)

const mostAccounts = 1000

// A Manager is the accounts as one actor may change them. Every method refuses all but an admin
// of the whole library, takes an account by its ID or name, and is in force when it returns.
type Manager struct {
	hub   *hub.Hub
	actor hub.Actor
}

// Manage returns the accounts of h. A command on the hub's machine passes [hub.Operator].
func Manage(h *hub.Hub, by hub.Actor) Manager { return Manager{h, by} }

func (m Manager) allowed() error {
	if !m.actor.Admin || !m.actor.Everywhere {
		return hub.ErrForbidden
	}
	return nil
}

// List returns all accounts, by name.
func (m Manager) List(ctx context.Context) ([]Account, error) {
	if err := m.allowed(); err != nil {
		return nil, err
	}
	return read(ctx, m.hub.Home.DB, `TRUE`)
}

// Add adds an account whose name is not yet taken.
func (m Manager) Add(ctx context.Context, name, password string, rights Rights) error {
	rights, where, err := m.check(ctx, rights)
	if err != nil {
		return err
	}
	a := Account{ID: rand.Text()}
	if a.Name, err = hub.CleanName(name); err != nil {
		return err
	}
	if a.Name[0] == '(' {
		return invalid.Field("name", "names in brackets are the audit log's own: begin with a letter")
	}
	if a.hash, err = hashPassword(m.hub, "password", password); err != nil {
		return err
	}
	return m.hub.Home.DB.Write(ctx, func(tx *sqlstore.Tx) error {
		var count int
		if _, err := byName(ctx, tx, a.Name); err == nil {
			return invalid.Field("name", "there is an account named %s already: choose another name", invalid.Quote(a.Name))
		} else if !isNotFound(err) {
			return err
		}
		if err := tx.Row(ctx, `SELECT count(*) FROM accounts`).Scan(&count); err != nil {
			return err
		} else if count >= mostAccounts {
			return invalid.Field("name", "the library has %d accounts, which is the most: remove one first", mostAccounts)
		}
		return errors.Join(
			exec(ctx, tx, `INSERT INTO accounts VALUES (?1, ?2, ?3, '', FALSE, ?4)`, a.ID, a.Name, hub.NameKey(a.Name), a.hash),
			putRights(ctx, tx, a.ID, rights),
			audit(ctx, tx, m.actor.Name, "account_added", a, where))
	})
}

// SetRights replaces an account's role and branches. Its sessions go on with the new ones.
func (m Manager) SetRights(ctx context.Context, account string, rights Rights) error {
	rights, where, err := m.check(ctx, rights)
	if err != nil {
		return err
	}
	return m.change(ctx, account, "account_changed", where, func(tx *sqlstore.Tx, a Account) error { return putRights(ctx, tx, a.ID, rights) })
}

// Remove removes an account, and ends its sessions.
func (m Manager) Remove(ctx context.Context, account string) error {
	if err := m.allowed(); err != nil {
		return err
	}
	return m.change(ctx, account, "account_removed", "", func(tx *sqlstore.Tx, a Account) error {
		return errors.Join(exec(ctx, tx, `DELETE FROM accounts WHERE id = ?1`, a.ID), exec(ctx, tx, `DELETE FROM console_sessions WHERE account = ?1`, a.ID))
	})
}

// ResetPassword replaces a forgotten password, and ends the account's sessions and any wait.
func (m Manager) ResetPassword(ctx context.Context, account, password string) error {
	if err := m.allowed(); err != nil {
		return err
	}
	a, err := find(ctx, m.hub.Home.DB, account)
	if err != nil {
		return err
	}
	return setPassword(ctx, m.hub, m.actor.Name, a, "password", password)
}

// change commits what act does to any account but the first, with its entry in the audit log.
func (m Manager) change(ctx context.Context, account, action, detail string, act func(*sqlstore.Tx, Account) error) error {
	return m.hub.Home.DB.Write(ctx, func(tx *sqlstore.Tx) error {
		a, err := find(ctx, tx, account)
		if err != nil {
			return err
		}
		if a.ID == First {
			return invalid.Field("account", "admin stays an admin of the whole library, so that someone always is: only its password can change")
		}
		announce(tx)
		return errors.Join(act(tx, a), audit(ctx, tx, m.actor.Name, action, a, detail))
	})
}

func find(ctx context.Context, q sqlstore.Querier, account string) (Account, error) {
	a, err := byID(ctx, q, account)
	if isNotFound(err) {
		a, err = byName(ctx, q, account)
	}
	if isNotFound(err) {
		return a, hub.NotFound("account", account)
	}
	return a, err
}

func audit(ctx context.Context, tx *sqlstore.Tx, actor, action string, a Account, detail string) error {
	return tx.Audit(ctx, sqlstore.Entry{Actor: actor, Action: action, Subject: "account " + a.Name, Detail: detail})
}
