package store

import "time"

// Usage returns how long a patron has used the terminal on a local date.
func (db *DB) Usage(patron, day string) (time.Duration, error) {
	var seconds int64
	err := db.sql.QueryRow(`SELECT coalesce(sum(seconds), 0) FROM usage WHERE patron = ? AND day = ?`, patron, day).Scan(&seconds)
	return time.Duration(seconds) * time.Second, err
}

// AddUsage adds whole seconds to a patron's use on a local date.
func (db *DB) AddUsage(patron, day string, used time.Duration) error {
	_, err := db.sql.Exec(`INSERT INTO usage VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET seconds = seconds + excluded.seconds`,
		patron, day, int64(used/time.Second))
	return err
}
