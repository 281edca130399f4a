package store

const addBlock = `INSERT INTO blocks VALUES (?1) ON CONFLICT DO NOTHING`

// Blocks returns the accounts and names that staff have blocked.
func (db *DB) Blocks() ([]string, error) {
	accounts := []string{}
	err := db.each(func(row scanner) error {
		accounts = append(accounts, "")
		return row.Scan(&accounts[len(accounts)-1])
	}, `SELECT coalesce(name, account) FROM blocks LEFT JOIN blocked_names USING (account) ORDER BY 1`)
	return accounts, err
}

// Blocked reports whether staff or a patron file have blocked account.
func (db *DB) Blocked(account string) (blocked bool, err error) {
	err = db.row(`SELECT EXISTS (SELECT 1 FROM blocks WHERE account = ?1)
		OR EXISTS (SELECT 1 FROM patrons WHERE account = ?1 AND blocked)`, account).Scan(&blocked)
	return blocked, err
}

// Block keeps an account out, whichever source knows it.
func (db *DB) Block(account string) error {
	return db.audited(BlocksChanged, "block", func(tx *DB) error {
		if err := tx.exec(addBlock, account); err != nil {
			return err
		}
		return tx.exec(`DELETE FROM blocked_names WHERE account = ?1`, account)
	})
}

// BlockName is Block, except that in a directory it keeps out only one spelling of the account.
// It does not narrow a block that holds for all.
func (db *DB) BlockName(account, name string) error {
	return db.audited(BlocksChanged, "block", func(tx *DB) error {
		var forAll bool
		err := tx.row(`SELECT EXISTS (SELECT 1 FROM blocks WHERE account = ?1)
			AND NOT EXISTS (SELECT 1 FROM blocked_names WHERE account = ?1)`, account).Scan(&forAll)
		if err != nil || forAll {
			return err
		}
		if err := tx.exec(addBlock, account); err != nil {
			return err
		}
		return tx.exec(`INSERT INTO blocked_names VALUES (?1, ?2) ON CONFLICT DO NOTHING`, account, name)
	})
}

// NameBlocked is Blocked for one spelling of an account.
func (db *DB) NameBlocked(account, name string) (blocked bool, err error) {
	err = db.row(`SELECT EXISTS (SELECT 1 FROM blocks LEFT JOIN blocked_names USING (account)
			WHERE account = ?1 AND coalesce(name, ?2) = ?2)
		OR EXISTS (SELECT 1 FROM patrons WHERE account = ?1 AND blocked)`, account, name).Scan(&blocked)
	return blocked, err
}

// UnblockName lifts the block of one spelling if others are blocked too, and reports whether it did.
func (db *DB) UnblockName(account, name string) (lifted bool, err error) {
	err = db.row(`SELECT count(*) > 1 AND count(*) FILTER (WHERE name = ?1) > 0 FROM blocked_names WHERE account = ?2`, name, account).Scan(&lifted)
	if err != nil || !lifted {
		return false, err
	}
	return true, db.audited(BlocksChanged, "unblock", func(tx *DB) error {
		return tx.exec(`DELETE FROM blocked_names WHERE account = ?1 AND name = ?2`, account, name)
	})
}

// Unblock lifts both kinds of block from each account.
func (db *DB) Unblock(accounts ...string) error {
	return db.audited(BlocksChanged, "unblock", func(tx *DB) error {
		for _, account := range accounts {
			if err := tx.exec(`DELETE FROM blocks WHERE account = ?1`, account); err != nil {
				return err
			}
			if err := tx.exec(`UPDATE patrons SET blocked = FALSE WHERE account = ?1`, account); err != nil {
				return err
			}
		}
		return nil
	})
}
