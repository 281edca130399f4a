package hub

import (
	"context"
	"errors"
	"slices"
	"time"

	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
)

// The outcomes of a ticket or a booking that people bring about. The values are stored.
const (
	Used schedule.Outcome = "used"
	Left schedule.Outcome = "left" // or was cancelled
)

// bookingsTold is how many of its next a terminal knows of.
const bookingsTold = 50

// Schedule moves on every queue, booking and extension that is due. A serving hub calls it after each [Hub.Beat].
func (h *Hub) Schedule(ctx context.Context) error {
	l, err := h.layout(ctx)
	if err != nil {
		return err
	}
	unfinished := make(map[string]bool) // as after something has been switched off
	err = h.db.Each(ctx, func(row sqlstore.Scanner) error {
		var group string
		err := row.Scan(&group)
		unfinished[group] = true
		return err
	}, `SELECT group_id FROM queue WHERE state = 'open' UNION SELECT group_id FROM bookings WHERE state = 'open'
		UNION SELECT group_id FROM terminals WHERE outlook != '{}' AND revoked_at = 0`)
	for _, p := range l.places() {
		if p.group.ID != "" && (unfinished[p.group.ID] || isScheduled(l.profileAt(p).settings.Group)) {
			err = errors.Join(err, h.db.Write(ctx, func(tx *sqlstore.Tx) error { return h.decide(ctx, tx, l, p, nil) }))
		}
	}
	return err
}

// offer gives a terminal that has fallen free to whoever waits, without waiting for the next beat.
func (h *Hub) offer(ctx context.Context, tx *sqlstore.Tx, s site) error {
	if !s.settings.Group.Queue {
		return nil
	}
	var waiting bool
	if err := tx.Row(ctx, `SELECT EXISTS (SELECT 1 FROM queue WHERE state = 'open' AND group_id = ?1 AND terminal = '')`, s.group).Scan(&waiting); err != nil || !waiting {
		return err
	}
	return h.decide(ctx, tx, s.layout, s.place, nil)
}

// decide brings p's group up to date. If there is a change, it makes that on the up-to-date floor, and decides again.
func (h *Hub) decide(ctx context.Context, tx *sqlstore.Tx, l *layout, p place, change func(*floor) error) error {
	f, err := h.readFloor(ctx, tx, l, p)
	if err == nil {
		err = f.settle(ctx, tx)
	}
	if err != nil || change == nil {
		return err
	}
	if err := change(f); err != nil {
		return err
	}
	return h.decide(ctx, tx, l, p, nil)
}

// settle stores the scheduler's decision, and leaves f as that has made it.
func (f *floor) settle(ctx context.Context, tx *sqlstore.Tx) error {
	plan := schedule.Decide(f.Group)
	if err := errors.Join(f.storeTickets(ctx, tx, plan), f.storeBookings(ctx, tx, plan)); err != nil {
		return err
	}
	f.Tickets, f.Bookings = plan.Tickets, plan.Bookings
	return f.tellTerminals(ctx, tx, plan.Extend)
}

func (f *floor) storeTickets(ctx context.Context, tx *sqlstore.Tx, plan schedule.Plan) (err error) {
	next := plan.Tickets
	for _, was := range f.Tickets {
		if outcome, ended := plan.EndedTickets[was.Number]; ended {
			err = errors.Join(err, closeTickets(ctx, tx, outcome, `group_id = ?2 AND number = ?3`, f.place.group.ID, was.Number))
			continue
		}
		t := next[0]
		if next = next[1:]; t != was {
			err = errors.Join(err, exec(ctx, tx, `UPDATE queue SET called_at = CASE WHEN terminal = ?3 THEN called_at ELSE ?7 END,
				terminal = ?3, until_at = ?4, short = ?5, wants_full = ?6 WHERE state = 'open' AND group_id = ?1 AND number = ?2`,
				f.place.group.ID, t.Number, t.Terminal, millis(t.Until), t.Short, t.WantsFull, f.Now.UnixMilli()))
		}
	}
	return err
}

func (f *floor) storeBookings(ctx context.Context, tx *sqlstore.Tx, plan schedule.Plan) (err error) {
	next := plan.Bookings
	for _, was := range f.Bookings {
		if outcome, ended := plan.EndedBookings[was.ID]; ended {
			err = errors.Join(err, closeBookings(ctx, tx, outcome, `id = ?2`, was.ID))
			continue
		}
		b := next[0]
		if next = next[1:]; b != was {
			err = errors.Join(err, f.auditTrouble(ctx, tx, was, b), exec(ctx, tx, `UPDATE bookings
				SET moved_from = CASE WHEN terminal = ?2 THEN moved_from WHEN moved_from = ?2 THEN '' WHEN moved_from = '' THEN terminal ELSE moved_from END,
				terminal = ?2, kept_at = ?3, stranded = ?4 WHERE id = ?1`, b.ID, b.Terminal, b.Kept.UnixMilli(), b.Stranded))
		}
	}
	return err
}

func (f *floor) auditTrouble(ctx context.Context, tx *sqlstore.Tx, was, b schedule.Booking) error {
	entry := sqlstore.Entry{Branch: f.place.branch.ID, Subject: f.place.own().String(), Detail: f.describe(b)}
	switch {
	case b.Terminal != was.Terminal:
		entry.Action = "booking_moved"
	case b.Stranded && !was.Stranded:
		entry.Action = "booking_stranded"
	default:
		return nil
	}
	return tx.Audit(ctx, entry)
}

// describe is for the audit log, so it says nothing of the holder.
func (f *floor) describe(b schedule.Booking) string {
	return b.Start.In(f.Now.Location()).Format(dayAndTime) + " " + f.nameOf(b.Terminal)
}

// tellTerminals stores each terminal's outlook, if that has changed.
func (f *floor) tellTerminals(ctx context.Context, tx *sqlstore.Tx, extend []string) error {
	turns, bookings := make(map[string]wire.Turn), make(map[string][]wire.Booking)
	for _, t := range f.Tickets {
		turns[t.Terminal] = wire.Turn{Number: t.Number, Until: t.Until.UTC().Truncate(time.Millisecond)}
	}
	for _, b := range f.Bookings {
		if len(bookings[b.Terminal]) < bookingsTold {
			bookings[b.Terminal] = append(bookings[b.Terminal], wire.Booking{Start: b.Start.UTC(), Kept: b.Kept.UTC().Truncate(time.Millisecond), Class: b.Class})
		}
	}
	for i := range f.rows {
		t := &f.rows[i]
		next, was := wire.Outlook{Turn: turns[t.id], Bookings: bookings[t.id]}, t.outlook
		if slices.Contains(extend, t.id) {
			next.Visit, next.Extended = t.visit(), t.status.Extended+f.ExtendBy
		} else if was.Visit == t.visit() {
			next.Visit, next.Extended = was.Visit, was.Extended
		}
		text := asJSON(next)
		if was.Version = 0; text == asJSON(was) {
			continue
		}
		// By the clock, so that a restored backup repeats no version.
		next.Version = max(t.outlook.Version+1, f.Now.UnixMilli())
		t.outlook = next
		notify(tx, OutlookChanged, t.id)
		if err := exec(ctx, tx, `UPDATE terminals SET outlook = ?2, outlook_version = ?3 WHERE id = ?1`, t.id, text, next.Version); err != nil {
			return err
		}
	}
	return nil
}

// closeTickets ends those that have not ended and meet a condition, whose arguments begin at ?2. It forgets whose they were.
func closeTickets(ctx context.Context, tx *sqlstore.Tx, outcome schedule.Outcome, condition string, args ...any) error {
	return exec(ctx, tx, `UPDATE queue SET state = ?1, holder = NULL, label = '', terminal = '', visit = '' WHERE state IN ('open', 'taken') AND `+condition,
		append([]any{string(outcome)}, args...)...)
}

// closeBookings is like closeTickets.
func closeBookings(ctx context.Context, tx *sqlstore.Tx, outcome schedule.Outcome, condition string, args ...any) error {
	return exec(ctx, tx, `UPDATE bookings SET state = ?1, holder = NULL, label = CASE WHEN series = '' THEN '' ELSE label END, visit = ''
		WHERE state IN ('open', 'taken') AND `+condition, append([]any{string(outcome)}, args...)...)
}
