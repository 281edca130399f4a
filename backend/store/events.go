package store

import (
	"errors"
	"time"
)

// Kind is what happened. The values are stored.
type Kind string

// The kinds of event.
const (
	SetUp           Kind = "set_up"
	Restored        Kind = "restored"
	SettingsChanged Kind = "settings_changed"
	PasswordChanged Kind = "password_changed"
	PatronAdded     Kind = "patron_added"
	PatronChanged   Kind = "patron_changed"
	PatronRemoved   Kind = "patron_removed"
	ProgramsChanged Kind = "programs_changed"
	BlocksChanged   Kind = "blocks_changed"
	PassesMade      Kind = "passes_made"
	WaitCleared     Kind = "wait_cleared"
	TimeAdded       Kind = "time_added"
	SignInRefused   Kind = "sign_in_refused"
	SessionStarted  Kind = "session_started"
	SessionEnded    Kind = "session_ended"
	StaffRefused    Kind = "staff_refused"
	StaffStarted    Kind = "staff_started"
	StaffEnded      Kind = "staff_ended"
)

// Event is a row of the event log.
type Event struct {
	At     time.Time
	Kind   Kind
	Reason string
	Length time.Duration // of a session that ended, or of the time that was added
	Patron string        // a keyed hash, which [DB.Forget] erases and Events never returns
}

// Record adds e to the event log, or on a hub to the audit log.
func (db *DB) Record(e Event) error {
	return db.Atomically(func(tx *DB) error { return record(tx, e) })
}

// Events returns the events from one time up to another, in the order recorded. A hub has no event log.
func (db *DB) Events(from, until time.Time) ([]Event, error) {
	var events []Event
	err := db.each(func(row scanner) error {
		var e Event
		var at, seconds int64
		err := row.Scan(&at, &e.Kind, &e.Reason, &seconds)
		e.At, e.Length = time.Unix(at, 0), time.Duration(seconds)*time.Second
		events = append(events, e)
		return err
	}, `SELECT at, kind, reason, seconds FROM events WHERE at >= ?1 AND at < ?2 ORDER BY id`, from.Unix(), until.Unix())
	return events, err
}

// EndAbandonedSession gives an ending to a session that a crash or a power cut left
// without one, and reports whether it did. Its length is unknown, so it ends as it starts.
func (db *DB) EndAbandonedSession(reason string) (bool, error) {
	var last Kind
	var at int64
	err := db.row(`SELECT kind, at FROM events WHERE kind IN (?1, ?2) ORDER BY id DESC LIMIT 1`,
		SessionStarted, SessionEnded).Scan(&last, &at)
	if errors.Is(err, ErrNotFound) || err == nil && last != SessionStarted {
		return false, nil
	} else if err == nil {
		err = db.Record(Event{At: time.Unix(at, 0), Kind: SessionEnded, Reason: reason})
	}
	return err == nil, err
}

// audited commits a change together with its event.
func (db *DB) audited(kind Kind, reason string, change func(*DB) error) error {
	return db.Atomically(func(tx *DB) error {
		if err := change(tx); err != nil {
			return err
		}
		return record(tx, Event{At: time.Now(), Kind: kind, Reason: reason})
	})
}

func record(tx *DB, e Event) error {
	if tx.OnHub() {
		return tx.exec(`INSERT INTO audit (at, actor, branch, action, subject, detail) VALUES (?1, ?2, '', ?3, '', ?4)`,
			e.At.Unix(), tx.actor, e.Kind, e.Reason)
	}
	err := tx.exec(`INSERT INTO events (at, kind, reason, seconds) VALUES (?1, ?2, ?3, ?4)`,
		e.At.Unix(), e.Kind, e.Reason, int64(e.Length/time.Second))
	if err == nil && e.Patron != "" {
		err = tx.exec(`INSERT INTO event_patrons VALUES (last_insert_rowid(), ?1, ?2)`, e.At.Unix(), e.Patron)
	}
	return err
}
