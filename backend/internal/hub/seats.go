package hub

import (
	"context"
	"errors"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/store"
)

// ticketLife is how long a ticket can be claimed.
const ticketLife = time.Minute

// Elsewhere is the code that refuses a card a second seat. Its detail is the name of the first.
const Elsewhere = "elsewhere"

// TakeSeat gives the terminal's seat to the visitor of a ticket, and uses up their pass.
func (h *Hub) TakeSeat(ctx context.Context, link Link, claim wire.Claim) (seat wire.Seat, err error) {
	s, err := h.site(ctx, link.Terminal)
	if err != nil {
		return seat, err
	}
	t, err := h.unseal(s.id, claim.Sealed)
	if err != nil || h.Now().Sub(t.At) > ticketLife {
		return seat, errNoTicket
	}
	err = h.writeFor(ctx, s, func(tx *sqlstore.Tx) error {
		v, err := h.visitOf(ctx, tx, s, t, claim.Sealed, h.Now())
		if err != nil {
			return err
		}
		repeated := v.stage == taken
		if !repeated && v.stage != unheardOf {
			return errNoTicket
		}
		if seat.UsedBefore, err = h.admit(ctx, tx, v); err != nil {
			return err
		}
		if !repeated {
			if err := h.claim(ctx, tx, v); err != nil {
				return err
			}
			v.stage = taken
			if err := errors.Join(v.cards.Spend(v.grant), v.save(ctx, tx)); err != nil {
				return err
			}
		}
		seat.Booking, seat.Outlook, err = h.prospects(ctx, tx, v)
		return err
	})
	return seat, err
}

// admit applies every rule to a new visit, and seats it. It returns the time that its card has used today.
func (h *Hub) admit(ctx context.Context, tx *sqlstore.Tx, v *visit) (usedBefore time.Duration, err error) {
	if v.site.settings.OutOfOrder {
		return 0, allowance.ErrClosed
	}
	if err := admission.RulesOf(v.site.settings).CheckOpen(v.began); err != nil {
		return 0, err
	}
	if v.cards.Revoked(v.grant) {
		return 0, auth.ErrBlocked
	}
	if err := h.sit(ctx, tx, v); err != nil { // first, as it charges a visit that has lost its seat
		return 0, err
	}
	return v.allowance().check(ctx, tx, v.began)
}

// sit gives v its terminal's seat, unless its card has another.
func (h *Hub) sit(ctx context.Context, tx *sqlstore.Tx, v *visit) error {
	now, terminal := h.Now(), v.site.id
	var holder *string
	if !v.grant.IsGuest() {
		holder = new(v.cards.Pseudonym("seat", v.grant))
	}
	err := h.loseSeats(ctx, tx, v.site.layout, `seats.terminal = ?1 AND visit != ?2 OR holder = ?3 AND seats.terminal != ?1 AND alive_at <= ?4`,
		terminal, v.grant.ID, holder, now.Add(-wire.Lease).UnixMilli())
	if err != nil {
		return err
	}
	var other string
	err = tx.Row(ctx, `SELECT name FROM seats JOIN terminals ON id = terminal WHERE holder = ?1 AND terminal != ?2`, holder, terminal).Scan(&other)
	if err == nil {
		return problem.Refuse(Elsewhere, "%s", other)
	} else if !errors.Is(err, store.ErrNotFound) {
		return err
	}
	return exec(ctx, tx, `INSERT INTO seats VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT (terminal) DO UPDATE SET alive_at = excluded.alive_at`,
		terminal, v.grant.ID, holder, v.sealed, now.UnixMilli())
}
