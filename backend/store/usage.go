package store

import "time"

// Usage returns how long a patron has used the terminal on a local date.
func (db *DB) Usage(patron, day string) (time.Duration, error) {
	var seconds int64
	err := db.row(`SELECT coalesce(sum(seconds), 0) FROM usage WHERE patron = ?1 AND day = ?2`, patron, day).Scan(&seconds)
	return time.Duration(seconds) * time.Second, err
}

// AddUsage adds whole seconds to a patron's use on a local date.
func (db *DB) AddUsage(patron, day string, used time.Duration) error {
	return db.exec(`INSERT INTO usage VALUES (?1, ?2, ?3) ON CONFLICT (patron, day) DO UPDATE SET seconds = usage.seconds + ?3`,
		patron, day, int64(used/time.Second))
}
