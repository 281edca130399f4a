package store

// Pass is a guest's ticket for one session.
type Pass struct {
	Code    string
	PINSum  string
	Minutes int
	Day     string // the local date on which it is good
	Used    bool
}

// Pass returns [ErrNotFound] for an unknown code.
func (db *DB) Pass(code string) (Pass, error) {
	p := Pass{Code: code}
	err := db.row(`SELECT pin_sum, minutes, day, used FROM passes WHERE code = ?1`, code).Scan(&p.PINSum, &p.Minutes, &p.Day, &p.Used)
	return p, err
}

// AddPasses adds all of passes, or none and [ErrExists] if a code is taken by a pass or a patron.
// It drops the passes of days before stale.
func (db *DB) AddPasses(passes []Pass, stale string) error {
	return db.audited(PassesMade, "", func(tx *DB) error {
		if err := tx.exec(`DELETE FROM passes WHERE day < ?1`, stale); err != nil {
			return err
		}
		for _, p := range passes {
			err := tx.changeRow(ErrExists, `INSERT INTO passes (code, pin_sum, minutes, day)
				SELECT ?1, ?2, ?3, ?4 WHERE NOT EXISTS (SELECT 1 FROM patrons WHERE account = ?1) ON CONFLICT DO NOTHING`, p.Code, p.PINSum, p.Minutes, p.Day)
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// MarkPass marks a pass as used or not. It returns [ErrNotFound] if it was so already.
func (db *DB) MarkPass(code string, used bool) error {
	return db.changeRow(ErrNotFound, `UPDATE passes SET used = ?2 WHERE code = ?1 AND used != ?2`, code, used)
}
