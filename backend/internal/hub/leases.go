package hub

import (
	"context"
	"errors"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/session"
)

// keepSeat renews the lease of a running visit, or takes the seat again if that had run out.
func (h *Hub) keepSeat(ctx context.Context, tx *sqlstore.Tx, s site, running wire.Event) (wire.Verdict, error) {
	running.Stage = admission.Running
	v, err := h.record(ctx, tx, s, running)
	switch {
	case errors.Is(err, errNoTicket): // as after a change of library. No error of a hub's ends a session.
		return wire.GoOn, nil
	case err != nil || v.isOver():
		return wire.GoOn, err
	case v.cards.Revoked(v.grant):
		return wire.ShutOut, nil
	}
	if err = h.sit(ctx, tx, v); err != nil && problem.Of(err).Code == Elsewhere {
		return wire.Elsewhere, nil
	}
	return wire.GoOn, err
}

type seatRow struct {
	terminal, visit, ticket string
	aliveAt                 int64
}

func readSeats(ctx context.Context, q sqlstore.Querier, condition string, args ...any) (seats []seatRow, err error) {
	err = q.Each(ctx, func(row sqlstore.Scanner) error {
		var s seatRow
		err := row.Scan(&s.terminal, &s.visit, &s.ticket, &s.aliveAt)
		seats = append(seats, s)
		return err
	}, `SELECT terminal, visit, ticket, alive_at FROM seats WHERE `+condition, args...)
	return seats, err
}

// visitAt returns the visit that has a seat.
func (h *Hub) visitAt(ctx context.Context, tx *sqlstore.Tx, l *layout, seat seatRow) (*visit, error) {
	row, err := readTerminal(ctx, tx, seat.terminal)
	if err != nil {
		return nil, err
	}
	s, err := l.siteOf(row)
	if err != nil {
		return nil, err
	}
	t, err := h.unseal(seat.terminal, seat.ticket)
	if err != nil {
		return nil, err
	}
	t.Visit = seat.visit
	return h.visitOf(ctx, tx, s, t, seat.ticket, h.Now())
}

// loseSeats frees the seats that meet a condition, and charges each visit up to its last sign of life.
// Should its terminal say more later, that counts instead.
func (h *Hub) loseSeats(ctx context.Context, tx *sqlstore.Tx, l *layout, condition string, args ...any) error {
	seats, err := readSeats(ctx, tx, condition, args...)
	if err != nil {
		return err
	}
	for _, seat := range seats {
		v, err := h.visitAt(ctx, tx, l, seat)
		if err != nil {
			return err
		}
		if v.stage == running {
			v.stage, v.reason, v.length = lost, session.Fault, max(v.length, time.UnixMilli(seat.aliveAt).Sub(v.began))
		}
		if err := errors.Join(v.save(ctx, tx), v.leaveSeat(ctx, tx)); err != nil {
			return err
		}
	}
	return nil
}
