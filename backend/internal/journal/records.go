package journal

import (
	"context"
	"log/slog"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/problem"
	"carrel/backend/session"
	"carrel/backend/store"
)

// Report passes e on to the admissions that it concerns.
func (j *Journal) Report(to admission.Admissions, e admission.SeatEvent) {
	j.add(func() error {
		switch e.Stage {
		case admission.Started:
			slog.Info(string(store.SessionStarted), "reason", e.Grant.Origin)
		case admission.Ended:
			slog.Info(string(store.SessionEnded), "reason", e.Reason)
		default:
		}
		return to.Report(context.Background(), e)
	})
}

// PatronRefused records why a patron was not let in.
func (j *Journal) PatronRefused(why error) { j.record(store.SignInRefused, problem.Of(why).Code, 0) }

// StaffRefused records why the staff area did not open.
func (j *Journal) StaffRefused(why error) { j.record(store.StaffRefused, problem.Of(why).Code, 0) }

// StaffStarted records that the staff area opened.
func (j *Journal) StaffStarted() { j.record(store.StaffStarted, "", 0) }

// StaffEnded records that the staff area closed.
func (j *Journal) StaffEnded(e session.Ending) {
	j.record(store.StaffEnded, string(e.Reason), e.Length)
}

// TimeAdded records that staff lengthened a session.
func (j *Journal) TimeAdded(extra time.Duration) { j.record(store.TimeAdded, "", extra) }

func (j *Journal) record(kind store.Kind, reason string, length time.Duration) {
	e := store.Event{At: time.Now(), Kind: kind, Reason: reason, Length: length}
	j.add(func() error {
		slog.Info(string(kind), "reason", reason)
		return j.store(func(db *store.DB) error { return db.Record(e) })
	})
}

// Note keeps a failure for staff to see, until the same topic is noted with nil.
// It logs at once, so do not call it under the kiosk's mutex.
func (j *Journal) Note(topic string, failure error) {
	if failure != nil {
		slog.Warn("trouble", "with", topic, "err", failure)
	}
	j.add(func() error { return j.store(func(db *store.DB) error { return db.NoteOutcome(topic, failure) }) })
}

// NoteProgram is Note for the start of a tile's program.
func (j *Journal) NoteProgram(name string, failure error) { j.Note(store.ProgramTopic(name), failure) }

func (j *Journal) store(write func(*store.DB) error) error {
	if f := j.folder.Load(); f != nil {
		return write(f.DB)
	}
	return nil
}
