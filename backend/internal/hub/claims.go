package hub

import (
	"context"
	"errors"
	"slices"
	"time"

	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/store"
)

// claim refuses a visitor whose terminal is another's, or who is expected at another.
// It takes the ticket or booking that they have come for.
func (h *Hub) claim(ctx context.Context, tx *sqlstore.Tx, v *visit) error {
	s, now := v.site, h.Now()
	f, err := h.floorOfClaim(ctx, tx, s)
	if err != nil {
		return err
	}
	has, err := h.holdings(ctx, tx, s.layout, v.grant.Visitor)
	if err != nil {
		return err
	}
	held := slices.ContainsFunc(f.Tickets, func(t schedule.Ticket) bool { return t.Terminal == s.id })
	var next schedule.Booking
	if i := slices.IndexFunc(f.Bookings, func(b schedule.Booking) bool { return b.Terminal == s.id }); i >= 0 {
		next = f.Bookings[i]
	}
	var ticket, booking, expectedAt string
	if t := has.ticket; t != nil {
		if t.GroupID == s.group && (t.terminal == s.id || t.terminal == "") {
			ticket = t.id
		} else {
			expectedAt = t.Terminal
		}
	}
	for _, b := range has.bookings {
		switch due := !b.Start.After(now); {
		case b.ID == next.ID && b.Start.Sub(now) <= schedule.Early, due && b.Stranded && b.GroupID == s.group:
			booking = b.ID
		case due && !b.Stranded:
			expectedAt = b.Terminal
		}
	}
	ownTurn := ticket != "" && has.ticket.terminal == s.id
	switch {
	case expectedAt != "" && booking == "" && !ownTurn:
		return problem.Refuse(wire.YourTerminal, "%s", expectedAt)
	case held && !ownTurn:
		return wire.ErrHeld
	case next.ID != "" && next.ID != booking && next.Start.Sub(now) <= schedule.Shortest:
		return wire.ErrBooked
	case ticket+booking == "":
		return nil
	}
	return errors.Join(
		exec(ctx, tx, `UPDATE queue SET state = 'taken', visit = ?2, called_at = CASE WHEN terminal = '' THEN ?3 ELSE called_at END WHERE id = ?1`, ticket, v.grant.ID, now.UnixMilli()),
		exec(ctx, tx, `UPDATE bookings SET state = 'taken', visit = ?2 WHERE id = ?1`, booking, v.grant.ID),
		h.decide(ctx, tx, s.layout, s.place, nil))
}

// floorOfClaim decides with s as free, whatever it last said. So nobody gets ahead of the queue by signing out and straight in.
func (h *Hub) floorOfClaim(ctx context.Context, tx *sqlstore.Tx, s site) (*floor, error) {
	if !isScheduled(s.settings.Group) && len(s.outlook.Bookings) == 0 {
		return new(floor), nil
	}
	f, err := h.readFloor(ctx, tx, s.layout, s.place)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(f.Terminals, func(t schedule.Terminal) bool { return t.ID == s.id }); i >= 0 {
		f.Terminals[i] = schedule.Terminal{ID: s.id, State: schedule.Free}
	}
	return f, f.settle(ctx, tx)
}

// prospects returns the time to the end of the booking that v has taken, if any, and its terminal's outlook.
func (h *Hub) prospects(ctx context.Context, tx *sqlstore.Tx, v *visit) (booking time.Duration, outlook wire.Outlook, err error) {
	var ends time.Time
	if err := tx.Row(ctx, `SELECT ends_at FROM bookings WHERE state = 'taken' AND visit = ?1`, v.grant.ID).Scan(moment{&ends}); err == nil {
		booking = max(ends.Sub(h.Now()), time.Second)
	} else if !errors.Is(err, store.ErrNotFound) {
		return 0, outlook, err
	}
	t, err := readTerminal(ctx, tx, v.site.id)
	return booking, t.outlook, err
}

// begin uses up what v has taken, now that it has started.
func (v *visit) begin(ctx context.Context, tx *sqlstore.Tx) error {
	return errors.Join(
		closeTickets(ctx, tx, Used, `visit = ?2`, v.grant.ID),
		closeBookings(ctx, tx, Used, `state = 'taken' AND visit = ?2`, v.grant.ID),
		v.allowance().countSession(ctx, tx, v.began))
}

// giveBack undoes a claim of which no visit came. A ticket keeps its place, and a booking that still has its time keeps that.
func (v *visit) giveBack(ctx context.Context, tx *sqlstore.Tx) error {
	return errors.Join(
		exec(ctx, tx, `UPDATE queue SET state = 'open', visit = '', terminal = '', until_at = 0, short = FALSE WHERE state = 'taken' AND visit = ?1`, v.grant.ID),
		exec(ctx, tx, `UPDATE bookings SET state = 'open', visit = '' WHERE state = 'taken' AND visit = ?1 AND NOT EXISTS (SELECT 1 FROM bookings other
			WHERE other.state = 'open' AND other.terminal = bookings.terminal AND other.starts_at < bookings.ends_at AND other.ends_at > bookings.starts_at)`, v.grant.ID),
		closeBookings(ctx, tx, schedule.Unmet, `state = 'taken' AND visit = ?2`, v.grant.ID))
}
