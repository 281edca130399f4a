package store

import (
	"math"
	"strings"
	"time"
)

// Patron is someone who may sign in with a PIN kept in this database.
type Patron struct {
	Account     string // the card, however it is typed
	Card        string // the card as staff gave it
	Name        string
	PINHash     string        // empty for a patron who has no PIN yet
	Expires     string        // the last valid day as 2027-03-31, or empty
	IdleTimeout time.Duration // 0 for the terminal's
	Blocked     bool          // by a patron file
	Born        string        // like Expires
	Category    string
}

const patronColumns = `account, card, name, pin_hash, expires, idle_seconds, born, category, blocked`

func scanPatron(scan func(...any) error) (Patron, error) {
	var p Patron
	var idleSeconds int64
	err := scan(&p.Account, &p.Card, &p.Name, &p.PINHash, &p.Expires, &idleSeconds, &p.Born, &p.Category, &p.Blocked)
	p.IdleTimeout = time.Duration(idleSeconds) * time.Second
	return p, err
}

func (p Patron) columns() []any {
	return []any{p.Account, p.Card, p.Name, p.PINHash, p.Expires, int64(p.IdleTimeout / time.Second), p.Born, p.Category, p.Blocked}
}

// Patron returns [ErrNotFound] for an unknown account.
func (db *DB) Patron(account string) (Patron, error) {
	return scanPatron(db.row(`SELECT `+patronColumns+` FROM patrons WHERE account = ?1`, account).Scan)
}

// Patrons returns, in order of card, those whose card or name contains search.
// A negative limit returns them all.
func (db *DB) Patrons(search string, limit int) ([]Patron, error) {
	pattern := "%" + strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`).Replace(search) + "%"
	if limit < 0 {
		limit = math.MaxInt
	}
	contains := ` LIKE ?1 ESCAPE '\'`
	if db.sql.Postgres {
		contains = ` ILIKE ?1 ESCAPE '\'`
	}
	var patrons []Patron
	err := db.each(func(row scanner) error {
		p, err := scanPatron(row.Scan)
		patrons = append(patrons, p)
		return err
	}, `SELECT `+patronColumns+` FROM patrons
		WHERE account`+contains+` OR card`+contains+` OR name`+contains+`
		ORDER BY account LIMIT ?2`, pattern, limit)
	return patrons, err
}

// AddPatrons adds all of patrons, or none and [ErrExists] if a card is taken.
func (db *DB) AddPatrons(patrons ...Patron) error {
	return db.audited(PatronAdded, "", func(tx *DB) error { return insertPatrons(tx, patrons) })
}

func insertPatrons(tx *DB, patrons []Patron) error {
	for _, p := range patrons {
		err := tx.changeRow(ErrExists,
			`INSERT INTO patrons (`+patronColumns+`) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9) ON CONFLICT DO NOTHING`, p.columns()...)
		if err != nil {
			return err
		}
	}
	return nil
}

// ChangePatron replaces a patron's details. An empty PINHash keeps the PIN, and any block stays.
func (db *DB) ChangePatron(p Patron) error {
	return db.audited(PatronChanged, "", func(tx *DB) error {
		return tx.changeRow(ErrNotFound, `UPDATE patrons
			SET card = ?2, name = ?3, pin_hash = coalesce(nullif(?4, ''), pin_hash), expires = ?5, idle_seconds = ?6, born = ?7, category = ?8
			WHERE account = ?1`, p.columns()[:8]...)
	})
}

// RemovePatron returns [ErrNotFound] for an unknown account.
func (db *DB) RemovePatron(account string) error {
	return db.audited(PatronRemoved, "", func(tx *DB) error {
		return tx.changeRow(ErrNotFound, `DELETE FROM patrons WHERE account = ?1`, account)
	})
}
