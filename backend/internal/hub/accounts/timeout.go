package accounts

import (
	"context"
	"errors"
	"time"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/invalid"
	"carrel/backend/session"
	"carrel/backend/settings"
)

const (
	usualIdle    = 15 * time.Minute
	shortestIdle = 5 * time.Second
	longestIdle  = 12 * time.Hour
	warnBefore   = time.Minute
)

// selectIdle is the idle timeout in seconds, or 0 for the usual one.
const selectIdle = `coalesce((SELECT idle_seconds FROM console), 0)`

func policyOf(idleSeconds int64) session.Policy {
	if idleSeconds == 0 {
		return session.Policy{Idle: usualIdle, Warn: warnBefore}
	}
	return session.Policy{Idle: time.Duration(idleSeconds) * time.Second, Warn: warnBefore}
}

func readPolicy(ctx context.Context, q sqlstore.Querier) (session.Policy, error) {
	var idleSeconds int64
	err := q.Row(ctx, `SELECT `+selectIdle).Scan(&idleSeconds)
	return policyOf(idleSeconds), err
}

// sinceEpoch stands for a terminal's time since boot, which hubs do not share.
func sinceEpoch(t time.Time) time.Duration { return time.Duration(t.UnixMilli()) * time.Millisecond }

// seatOf puts a stored session under a terminal's rules.
func seatOf(p session.Policy, inputAt time.Time) (*session.Seat, session.ID) {
	var seat session.Seat
	seat.SetPolicy(0, p)
	return &seat, seat.Start(sinceEpoch(inputAt), session.Terms{})
}

// save stores the time of input that gives a session its deadline under p, or removes one that has ended.
func save(ctx context.Context, tx *sqlstore.Tx, id int64, p session.Policy, status session.Status) error {
	if !status.State.Open() {
		return exec(ctx, tx, `DELETE FROM console_sessions WHERE id = ?1`, id)
	}
	return exec(ctx, tx, `UPDATE console_sessions SET input_at = ?2 WHERE id = ?1`, id, (status.Deadline - p.Idle).Milliseconds())
}

// SetIdleTimeout sets how long the console stays open without input. It applies to
// running sessions, but leaves them the warning's time, and revives none.
func (m Manager) SetIdleTimeout(ctx context.Context, idle time.Duration) error {
	if err := m.allowed(); err != nil {
		return err
	}
	if idle < shortestIdle || idle > longestIdle {
		return invalid.Field("idleSeconds", "that timeout is out of range: give %s to %s", settings.FormatDuration(shortestIdle), settings.FormatDuration(longestIdle))
	}
	seconds := int64(idle / time.Second)
	return m.hub.Home.DB.Write(ctx, func(tx *sqlstore.Tx) error {
		old, err := readPolicy(ctx, tx)
		inputs := make(map[int64]int64)
		err = errors.Join(err, tx.Each(ctx, func(row sqlstore.Scanner) error {
			var id, inputAt int64
			err := row.Scan(&id, &inputAt)
			inputs[id] = inputAt
			return err
		}, `SELECT id, input_at FROM console_sessions`))
		next, now := policyOf(seconds), sinceEpoch(m.hub.Now())
		for id, inputAt := range inputs {
			seat, _ := seatOf(old, time.UnixMilli(inputAt))
			seat.Revise(now, next, session.Terms{})
			err = errors.Join(err, save(ctx, tx, id, next, seat.Status(now)))
		}
		announce(tx)
		return errors.Join(err,
			exec(ctx, tx, `INSERT INTO console VALUES (1, ?1) ON CONFLICT (id) DO UPDATE SET idle_seconds = ?1`, seconds),
			tx.Audit(ctx, sqlstore.Entry{Actor: m.actor.Name, Action: "console_timeout_set", Detail: settings.FormatDuration(next.Idle)}))
	})
}
