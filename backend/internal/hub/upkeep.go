package hub

import (
	"context"
	"errors"
	"time"

	"carrel/backend/internal/allowance"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
)

const (
	// BeatEvery is how often a serving hub calls [Hub.Beat].
	BeatEvery = 5 * time.Second
	// serverLease is the silence after which a hub's terminals count as offline.
	serverLease = 3 * BeatEvery

	tokensKept   = 7 * 24 * time.Hour // so that an expired one is told from a wrong one
	commandsKept = time.Hour
)

// A Sign is the last that was heard from a terminal at which a visit is running.
type Sign struct {
	Terminal, Visit string
	At              time.Time
}

// Beat says, in one transaction, that a hub is serving and that its terminals' visits go on,
// and frees every seat whose lease has run out. It returns the signs of visits that had no seat.
func (h *Hub) Beat(ctx context.Context, server string, signs []Sign) (unseated []Sign, err error) {
	l, err := h.layout(ctx)
	if err != nil {
		return nil, err
	}
	err = h.db.Write(ctx, func(tx *sqlstore.Tx) error {
		now := h.Now()
		for _, s := range signs {
			changed, err := tx.Exec(ctx, `UPDATE seats SET alive_at = CASE WHEN alive_at < ?3 THEN ?3 ELSE alive_at END WHERE terminal = ?1 AND visit = ?2`,
				s.Terminal, s.Visit, s.At.UnixMilli())
			if err != nil {
				return err
			}
			if changed == 0 {
				unseated = append(unseated, s)
			}
		}
		gone, err := tx.Exec(ctx, `DELETE FROM servers WHERE alive_at <= ?1`, now.Add(-serverLease).UnixMilli())
		if gone > 0 {
			notify(tx, LayoutChanged, "")
		}
		return errors.Join(err,
			exec(ctx, tx, `INSERT INTO servers VALUES (?1, ?2, ?2) ON CONFLICT (id) DO UPDATE SET alive_at = excluded.alive_at`, server, now.UnixMilli()),
			h.loseSeats(ctx, tx, l, `alive_at <= ?1`, now.Add(-wire.Lease).UnixMilli()),
			h.expireCommands(ctx, tx))
	})
	return unseated, err
}

// Stop records that a hub no longer serves.
func (h *Hub) Stop(ctx context.Context, server string) error {
	return h.db.Write(ctx, func(tx *sqlstore.Tx) error {
		notify(tx, LayoutChanged, "")
		return exec(ctx, tx, `DELETE FROM servers WHERE id = ?1`, server)
	})
}

// Servers returns when each hub that is serving last said so, by its own clock.
func (h *Hub) Servers(ctx context.Context) (map[string]time.Time, error) {
	servers := make(map[string]time.Time)
	return servers, h.db.Each(ctx, func(row sqlstore.Scanner) error {
		var id string
		var at int64
		err := row.Scan(&id, &at)
		servers[id] = time.UnixMilli(at)
		return err
	}, `SELECT id, alive_at FROM servers WHERE alive_at > ?1`, h.Now().Add(-serverLease).UnixMilli())
}

// Forget erases what has been kept for long enough. Call it each minute.
func (h *Hub) Forget(ctx context.Context) error {
	l, err := h.layout(ctx)
	if err != nil {
		return err
	}
	now := h.Now()
	err = h.db.Write(ctx, func(tx *sqlstore.Tx) error {
		return errors.Join(
			exec(ctx, tx, `DELETE FROM tokens WHERE expires_at < ?1`, now.Add(-tokensKept).UnixMilli()),
			exec(ctx, tx, `DELETE FROM commands WHERE sent_at < ?1`, now.Add(-commandsKept).UnixNano()),
			exec(ctx, tx, `DELETE FROM day_sessions WHERE day < ?1`, allowance.Day(l.earliestDate(now))))
	})
	return errors.Join(err, h.db.Library().Forget(l.earliestDate(now), 0)) // a hub keeps no hash of a past visit's card
}

// earliestDate returns now in the zone of the branch whose day ends last, as a day's use is needed until then.
func (l *layout) earliestDate(now time.Time) time.Time {
	earliest := now.In(l.branches[0].location)
	for _, b := range l.branches {
		if there := now.In(b.location); there.Format(time.DateOnly) < earliest.Format(time.DateOnly) {
			earliest = there
		}
	}
	return earliest
}
