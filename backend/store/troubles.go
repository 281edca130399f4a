package store

import (
	"time"
)

// A Trouble is something that failed the last time it was tried.
type Trouble struct {
	Topic  string
	At     time.Time
	Detail string
}

func (t Trouble) String() string {
	return t.At.Format(time.DateTime) + ", " + t.Topic + ": " + t.Detail
}

// Troubles returns every trouble, the latest first.
func (db *DB) Troubles() ([]Trouble, error) {
	var troubles []Trouble
	err := db.each(func(row scanner) error {
		var t Trouble
		var at int64
		err := row.Scan(&t.Topic, &at, &t.Detail)
		t.At = time.Unix(at, 0)
		troubles = append(troubles, t)
		return err
	}, `SELECT topic, at, detail FROM troubles ORDER BY at DESC`)
	return troubles, err
}

// NoteOutcome records a failure as topic's trouble. A nil failure clears it.
func (db *DB) NoteOutcome(topic string, failure error) error {
	if failure == nil {
		return db.exec(`DELETE FROM troubles WHERE topic = ?1`, topic)
	}
	return db.exec(`INSERT INTO troubles VALUES (?1, ?2, ?3) ON CONFLICT (topic) DO UPDATE SET at = ?2, detail = ?3`,
		topic, time.Now().Unix(), failure.Error())
}
