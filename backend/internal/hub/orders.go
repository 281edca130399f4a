package hub

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/settings"
)

// An Order is what staff ask of one terminal or many.
type Order struct {
	Kind wire.CommandKind
	Text string        // of a message
	Time time.Duration // to add, or for a guest
}

// A Target is a terminal, by its ID or name.
type Target struct {
	Terminal string
	// Visit is the one that staff saw there, or "" for none. With nil, it is whichever runs now.
	Visit *string
}

func (o *Order) check() error {
	switch o.Kind {
	case wire.Message:
		if o.Text = strings.Join(strings.Fields(o.Text), " "); o.Text == "" {
			return invalid.Field("text", "the message is empty: write what the patron should read")
		}
		if err := invalid.Line(o.Text, wire.LongestMessage); err != nil {
			return invalid.Field("text", "the message %v", err)
		}
		o.Time = 0
	case wire.AddTime, wire.StartGuest:
		if o.Text = ""; o.Time > 24*time.Hour || o.Time < time.Second && (o.Kind == wire.AddTime || o.Time != 0) {
			return invalid.Field("time", "that time is out of range: give 1s to 24h")
		}
	case wire.EndSession, wire.Restart, wire.ShutDown, wire.Wake:
		o.Text, o.Time = "", 0
	default:
		return invalid.Field("kind", "%s is not a command", invalid.Quote(string(o.Kind)))
	}
	return nil
}

// Send gives an order to all of targets, or if any is unknown or beyond the actor, to none.
// It returns an outcome for each. Those that are [Pending] can be awaited.
func (d *Desk) Send(ctx context.Context, order Order, targets ...Target) ([]Outcome, error) {
	if err := order.check(); err != nil {
		return nil, err
	}
	if len(targets) == 0 || len(targets) > MostTerminals {
		return nil, invalid.Field("terminals", "choose 1 to %d terminals", MostTerminals)
	}
	var neighbours []site
	if order.Kind == wire.Wake {
		var err error
		if neighbours, err = d.sites(ctx); err != nil {
			return nil, err
		}
	}
	var commands []command
	for _, target := range targets {
		s, err := d.terminal(ctx, target.Terminal)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(commands, func(c command) bool { return c.about.terminal.ID == s.id }) {
			commands = append(commands, order.to(s, target.Visit, neighbours, d.hub.Now()))
		}
	}
	var detail string // never a message's text, which may name someone
	if order.Time > 0 {
		detail = settings.FormatDuration(order.Time)
	}
	outcomes := make([]Outcome, len(commands))
	err := d.hub.db.Write(ctx, func(tx *sqlstore.Tx) error {
		for i, c := range commands {
			outcomes[i] = c.Outcome
			if err := errors.Join(c.insert(ctx, tx, d.hub.Now()), d.audit(ctx, tx, c.about, string(order.Kind), detail)); err != nil {
				return err
			}
		}
		return nil
	})
	return outcomes, err
}

// to returns the command for one terminal, which has failed already if nobody could receive it.
func (o Order) to(s site, visit *string, neighbours []site, now time.Time) command {
	c := command{about: s.place, receiver: s.id, wire: wire.Command{ID: newID(), Kind: o.Kind, Visit: s.visit(), Text: o.Text, Time: o.Time}}
	c.Outcome = Outcome{ID: c.wire.ID, TerminalID: s.id, Terminal: s.name, Kind: o.Kind, State: Pending}
	if visit != nil {
		c.wire.Visit = printable(*visit)
	}
	if o.Kind != wire.Wake {
		if !s.online(now) {
			c.State, c.Detail = Failed, "the terminal is offline: check its power and its network"
		}
		return c
	}
	neighbour, found := neighbourOf(s, neighbours, now)
	switch c.receiver, c.wire.MACs = neighbour.id, s.machine.MACs; {
	case s.online(now):
		c.State, c.Detail = Done, "it is on already"
	case len(s.machine.MACs) == 0:
		c.State, c.Detail = Failed, "the terminal has no network card that could wake it"
	case !found:
		c.State, c.Detail = Failed, "no other terminal of its branch is on, to wake it: switch one on by hand"
	}
	return c
}

// neighbourOf prefers one on the same network, as a wake-up crosses no router, and then one in the same group.
func neighbourOf(s site, all []site, now time.Time) (best site, found bool) {
	nearest := -1
	for _, other := range all {
		nearness := 0
		if other.network == s.network {
			nearness += 2
		}
		if other.group == s.group {
			nearness++
		}
		if other.online(now) && other.place.branch.ID == s.place.branch.ID && nearness > nearest {
			best, nearest = other, nearness
		}
	}
	return best, nearest >= 0
}

// endShutOut ends the visit of every card that has been blocked or removed. A terminal that is offline learns of it when it returns.
func (h *Hub) endShutOut(ctx context.Context) error {
	l, err := h.layout(ctx)
	if err != nil {
		return err
	}
	seats, err := readSeats(ctx, h.db, `ticket != ''`)
	if err != nil {
		return err
	}
	cards := admission.Cards{DB: h.db.Library(), Auth: h.keyed, Settings: l.profileAt(place{}).settings}
	for _, seat := range seats {
		if t, err := h.unseal(seat.terminal, seat.ticket); err != nil || !cards.Revoked(t.grant()) {
			continue
		}
		s, err := h.site(ctx, seat.terminal)
		if err == nil {
			c := Order{Kind: wire.EndSession}.to(s, &seat.visit, nil, h.Now())
			err = h.db.Write(ctx, func(tx *sqlstore.Tx) error { return c.insert(ctx, tx, h.Now()) })
		}
		if err != nil && !errors.Is(err, ErrRevoked) {
			return err
		}
	}
	return nil
}
