package hub

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/mailbox"
	"carrel/backend/store"
)

const (
	// CommandLife is how long a command waits for its terminal.
	CommandLife = 30 * time.Second
	// answerLife is how long its answer is waited for, which may take a little longer.
	answerLife = CommandLife + 5*time.Second
)

// CommandState is how a command stands. The values are stored.
type CommandState string

// The states of a command.
const (
	Pending CommandState = "pending"
	Done    CommandState = "done"
	Failed  CommandState = "failed"
	Expired CommandState = "expired"
)

const noAnswer = "the terminal did not answer in time: look at its state before you try again"

// An Outcome says whether one terminal did as it was asked.
type Outcome struct {
	ID         string           `json:"id"`
	TerminalID string           `json:"terminalId"`
	Terminal   string           `json:"terminal"`
	Kind       wire.CommandKind `json:"kind"`
	State      CommandState     `json:"state"`
	Detail     string           `json:"detail"`
}

type command struct {
	Outcome
	about    place
	receiver string
	wire     wire.Command
}

func (c command) insert(ctx context.Context, tx *sqlstore.Tx, now time.Time) error {
	var text string
	if c.wire.Expires = now.Add(CommandLife); c.State == Pending {
		text = asJSON(c.wire)
		notify(tx, CommandWaits, c.receiver)
	}
	return exec(ctx, tx, `INSERT INTO commands VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)`,
		c.ID, c.TerminalID, c.receiver, string(c.Kind), text, now.UnixNano(), string(c.State), c.Detail)
}

// Commands returns those that wait for a terminal, in order.
func (h *Hub) Commands(ctx context.Context, link Link) (waiting []wire.Command, err error) {
	err = h.db.Each(ctx, func(row sqlstore.Scanner) error {
		var text string
		var c wire.Command
		err := errors.Join(row.Scan(&text), json.Unmarshal([]byte(text), &c))
		waiting = append(waiting, c)
		return err
	}, `SELECT command FROM commands WHERE receiver = ?1 AND state = 'pending' AND sent_at > ?2 ORDER BY sent_at`, link.Terminal, h.Now().Add(-CommandLife).UnixNano())
	return waiting, err
}

// Answered stores a terminal's answer to a command: nil, or why it refused.
func (h *Hub) Answered(ctx context.Context, link Link, command string, refusal error) error {
	state, detail := Done, ""
	if refusal != nil {
		state, detail = Failed, printable(refusal.Error())
	}
	return h.db.Write(ctx, func(tx *sqlstore.Tx) error {
		notify(tx, CommandAnswered, command)
		return exec(ctx, tx, `UPDATE commands SET state = ?3, detail = ?4, command = '' WHERE id = ?1 AND receiver = ?2`, command, link.Terminal, string(state), detail)
	})
}

func (h *Hub) expireCommands(ctx context.Context, tx *sqlstore.Tx) error {
	return tx.Each(ctx, func(row sqlstore.Scanner) error {
		var id string
		err := row.Scan(&id)
		notify(tx, CommandAnswered, id)
		return err
	}, `UPDATE commands SET state = 'expired', detail = ?2, command = '' WHERE state = 'pending' AND sent_at <= ?1 RETURNING id`, h.Now().Add(-answerLife).UnixNano(), noAnswer)
}

// Outcome returns how a command of the last hour stands.
func (d *Desk) Outcome(ctx context.Context, command string) (Outcome, error) {
	o := Outcome{ID: printable(command)}
	var branch string
	var sentAt int64
	err := d.hub.db.Row(ctx, `SELECT t.id, t.name, coalesce(g.branch, ''), kind, state, detail, sent_at
		FROM commands c JOIN terminals t ON t.id = c.terminal LEFT JOIN terminal_groups g ON g.id = t.group_id WHERE c.id = ?1`, o.ID).
		Scan(&o.TerminalID, &o.Terminal, &branch, &o.Kind, &o.State, &o.Detail, &sentAt)
	switch {
	case errors.Is(err, store.ErrNotFound):
		return Outcome{}, missing{invalid.Field("command", "there has been no such command in the last hour")}
	case err != nil:
		return Outcome{}, err
	case !d.actor.WorksAt(branch):
		return Outcome{}, ErrForbidden
	case o.State == Pending && d.hub.Now().Sub(time.Unix(0, sentAt)) >= answerLife: // and no hub is serving, to say so
		o.State, o.Detail = Expired, noAnswer
	}
	return o, nil
}

// Await returns a command's outcome once it is no longer pending.
func (d *Desk) Await(ctx context.Context, command string) (Outcome, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	answered := mailbox.NewBell()
	d.hub.Watch(ctx, func(n Notice) {
		if n.Kind == Anything || n.ID == command {
			answered.Ring()
		}
	})
	for {
		if o, err := d.Outcome(ctx, command); err != nil || o.State != Pending {
			return o, err
		}
		select {
		case <-answered:
		case <-time.After(BeatEvery):
		case <-ctx.Done():
			return Outcome{}, ctx.Err()
		}
	}
}
