package hub

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/session"
	"carrel/backend/store"
)

// stage is how far a visit has got. The values are stored.
type stage string

const (
	unheardOf stage = ""
	taken     stage = "taken" // it has a seat, and may not start
	declined  stage = "declined"
	running   stage = "running"
	lost      stage = "lost" // its terminal fell silent
	ended     stage = "ended"
)

// longestVisit bounds what a terminal can claim.
const longestVisit = 8 * 24 * time.Hour

// A visit is a row of visits, with its visitor, for the length of one transaction.
type visit struct {
	site   site
	cards  admission.Cards
	grant  admission.Grant
	sealed string

	stage           stage
	began           time.Time // in the branch's zone
	length, charged time.Duration
	reason          session.Reason
}

func (v *visit) isOver() bool { return v.stage == ended || v.stage == declined }

// visitOf reads the visit of a ticket. One that is not stored yet begins at the given time.
func (h *Hub) visitOf(ctx context.Context, tx *sqlstore.Tx, s site, t ticket, sealed string, began time.Time) (*visit, error) {
	v := &visit{site: s, cards: admission.Cards{DB: tx.Library(), Auth: h.keyed, Settings: s.settings}, grant: t.grant(), sealed: sealed}
	beganAt, seconds, charged := began.UnixMilli(), int64(0), int64(0)
	err := tx.Row(ctx, `SELECT stage, began_at, seconds, charged, reason FROM visits WHERE terminal = ?1 AND id = ?2`, s.id, t.Visit).
		Scan(&v.stage, &beganAt, &seconds, &charged, &v.reason)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	v.began = time.UnixMilli(beganAt).In(s.place.branch.location)
	v.length, v.charged = time.Duration(seconds)*time.Second, time.Duration(charged)*time.Second
	return v, nil
}

// save stores v, and charges what it still owes.
func (v *visit) save(ctx context.Context, tx *sqlstore.Tx) (err error) {
	if v.charged, err = v.cards.Charge(v.grant, v.began, v.charged, v.length); err != nil {
		return err
	}
	p := v.site.place
	return exec(ctx, tx, `INSERT INTO visits VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10) ON CONFLICT (terminal, id) DO UPDATE
		SET stage = excluded.stage, seconds = excluded.seconds, charged = excluded.charged, reason = excluded.reason`,
		p.terminal.ID, v.grant.ID, p.branch.ID, p.group.ID, string(v.grant.Origin), string(v.stage), v.began.UnixMilli(),
		int64(v.length/time.Second), int64(v.charged/time.Second), string(v.reason))
}

func (v *visit) leaveSeat(ctx context.Context, tx *sqlstore.Tx) error {
	notify(tx, TerminalChanged, v.site.id)
	if v.stage == taken || v.stage == declined {
		if err := v.giveBack(ctx, tx); err != nil {
			return err
		}
	}
	return exec(ctx, tx, `DELETE FROM seats WHERE terminal = ?1 AND visit = ?2`, v.site.id, v.grant.ID)
}

// Report stores all of a terminal's events, or none. It passes over those that
// are not that terminal's to report, since they would block its outbox for ever.
func (h *Hub) Report(ctx context.Context, link Link, events []wire.Event) error {
	if len(events) > wire.MostEvents {
		return invalid.Field("events", "a report holds at most %d events: send several", wire.MostEvents)
	}
	s, err := h.site(ctx, link.Terminal)
	if err != nil {
		return err
	}
	return h.writeFor(ctx, s, func(tx *sqlstore.Tx) error {
		for _, e := range events {
			if _, err := h.record(ctx, tx, s, e); errors.Is(err, errNoTicket) {
				slog.Warn("a terminal reported a visit that is not its own", "terminal", s.name)
			} else if err != nil {
				return err
			}
		}
		return h.offer(ctx, tx, s)
	})
}

// record applies an event, in whatever order and however often it comes.
func (h *Hub) record(ctx context.Context, tx *sqlstore.Tx, s site, e wire.Event) (*visit, error) {
	t, err := h.unseal(s.id, e.Sealed)
	if e.Sealed == "" { // the terminal's own guest, of whom only it knows
		t.Visit, t.At = e.Visit, h.Now().Add(-min(e.Length, longestVisit))
		if e.Began.Before(t.At) && !e.Began.IsZero() {
			t.At = e.Began
		}
	}
	if err != nil || t.Visit != e.Visit || e.Visit == "" || invalid.Line(e.Visit, 64) != nil {
		return nil, errNoTicket
	}
	v, err := h.visitOf(ctx, tx, s, t, e.Sealed, t.At)
	if err != nil || v.isOver() {
		return v, err
	}
	length := min(max(e.Length, 0), longestVisit, h.Now().Sub(v.began)+wire.MostSkew)
	wasTaken := v.stage == taken
	switch e.Stage {
	case admission.Declined:
		if wasTaken {
			err = v.cards.Refund(v.grant)
		} else if v.stage != unheardOf {
			return v, nil
		}
		v.stage = declined
	case admission.Started, admission.Running:
		v.stage, v.reason, v.length = running, "", max(v.length, length)
	case admission.Ended:
		v.stage, v.reason, v.length = ended, session.Reason(printable(string(e.Reason))), length
	default:
		return v, nil // from a later release
	}
	if wasTaken && v.stage != declined {
		err = v.begin(ctx, tx)
	}
	if err == nil && v.isOver() {
		err = v.leaveSeat(ctx, tx)
	}
	return v, errors.Join(err, v.save(ctx, tx))
}
