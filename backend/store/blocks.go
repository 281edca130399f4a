package store

import "database/sql"

// Blocks returns the accounts that staff have blocked.
func (db *DB) Blocks() ([]string, error) {
	accounts := []string{}
	err := db.each(func(rows *sql.Rows) error {
		accounts = append(accounts, "")
		return rows.Scan(&accounts[len(accounts)-1])
	}, `SELECT account FROM blocks ORDER BY account`)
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
		_, err := tx.Exec(`INSERT INTO blocks VALUES (?) ON CONFLICT DO NOTHING`, account)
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
