package store

import "database/sql"

// Blocks returns the accounts and names that staff have blocked.
func (db *DB) Blocks() ([]string, error) {
	accounts := []string{}
	err := db.each(func(rows *sql.Rows) error {
		accounts = append(accounts, "")
		return rows.Scan(&accounts[len(accounts)-1])
	}, `SELECT coalesce(name, account) FROM blocks LEFT JOIN blocked_names USING (account) ORDER BY 1`)
	return accounts, err
}

// Blocked reports whether staff or a patron file have blocked account.
func (db *DB) Blocked(account string) (blocked bool, err error) {
	err = db.sql.QueryRow(`SELECT EXISTS (SELECT 1 FROM blocks WHERE account = ?1)
		OR EXISTS (SELECT 1 FROM patrons WHERE account = ?1 AND blocked)`, account).Scan(&blocked)
	return blocked, err
}

// Block keeps an account out, whichever source knows it.
func (db *DB) Block(account string) error {
	return db.audited(BlocksChanged, "block", func(tx *sql.Tx) error {
		_, err := tx.Exec(`INSERT INTO blocks VALUES (?) ON CONFLICT DO NOTHING; DELETE FROM blocked_names WHERE account = ?`, account, account)
		return err
	})
}

// BlockName is Block, except that in a directory it keeps out only one spelling of the account.
// It does not narrow a block that holds for all.
func (db *DB) BlockName(account, name string) error {
	return db.audited(BlocksChanged, "block", func(tx *sql.Tx) error {
		var forAll bool
		err := tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM blocks WHERE account = ?1)
			AND NOT EXISTS (SELECT 1 FROM blocked_names WHERE account = ?1)`, account).Scan(&forAll)
		if err == nil && !forAll {
			_, err = tx.Exec(`INSERT INTO blocks VALUES (?) ON CONFLICT DO NOTHING;
				INSERT INTO blocked_names VALUES (?, ?) ON CONFLICT DO NOTHING`, account, account, name)
		}
		return err
	})
}

// NameBlocked is Blocked for one spelling of an account.
func (db *DB) NameBlocked(account, name string) (blocked bool, err error) {
	err = db.sql.QueryRow(`SELECT EXISTS (SELECT 1 FROM blocks LEFT JOIN blocked_names USING (account)
			WHERE account = ?1 AND coalesce(name, ?2) = ?2)
		OR EXISTS (SELECT 1 FROM patrons WHERE account = ?1 AND blocked)`, account, name).Scan(&blocked)
	return blocked, err
}

// UnblockName lifts the block of one spelling if others are blocked too, and reports whether it did.
func (db *DB) UnblockName(account, name string) (lifted bool, err error) {
	err = db.sql.QueryRow(`SELECT count(*) > 1 AND coalesce(max(name = ?), 0) FROM blocked_names WHERE account = ?`, name, account).Scan(&lifted)
	if err != nil || !lifted {
		return false, err
	}
	return true, db.audited(BlocksChanged, "unblock", func(tx *sql.Tx) error {
		_, err := tx.Exec(`DELETE FROM blocked_names WHERE account = ? AND name = ?`, account, name)
		return err
	})
}

// Unblock lifts both kinds of block from each account.
func (db *DB) Unblock(accounts ...string) error {
	return db.audited(BlocksChanged, "unblock", func(tx *sql.Tx) error {
		for _, account := range accounts {
			_, err := tx.Exec(`DELETE FROM blocks WHERE account = ?; UPDATE patrons SET blocked = 0 WHERE account = ?`, account, account)
			if err != nil {
				return err
			}
		}
		return nil
	})
}
