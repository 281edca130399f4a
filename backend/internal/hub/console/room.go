package console

import (
	"context"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
)

type room struct {
	Now       time.Time      `json:"now" doc:"By the hub's clock, from which to count the time left."`
	Terminals []hub.Terminal `json:"terminals" doc:"By branch, group and name."`
}

// InBranch narrows a list.
type InBranch struct {
	Branch string `query:"branch" doc:"Without it, all of one's branches."`
}

// narrow returns an actor who sees what in asks for, if who may.
func (in InBranch) narrow(ctx context.Context, who caller) (hub.Actor, error) {
	if in.Branch == "" {
		return who.Actor(), nil
	}
	area, err := who.Area(ctx, hub.Scope{Level: hub.BranchLevel, Name: in.Branch})
	if err != nil {
		return hub.Actor{}, err
	}
	return hub.Actor{Branches: []string{area.Branches[0].ID}}, nil
}

func (c *console) room(ctx context.Context, who caller, in *InBranch) (room, error) {
	actor, err := in.narrow(ctx, who)
	if err != nil {
		return room{}, err
	}
	terminals, err := c.hub.Desk(actor).Terminals(ctx)
	return room{c.hub.Now(), terminals}, err
}

// OneTerminal is named in a path.
type OneTerminal struct {
	Terminal string `path:"terminal"`
}

func (*console) terminal(ctx context.Context, who caller, in *OneTerminal) (hub.Terminal, error) {
	return who.Terminal(ctx, in.Terminal)
}

type opened struct {
	Terminal hub.Terminal  `json:"terminal"`
	Occupant *hub.Occupant `json:"occupant"`
}

func (*console) open(ctx context.Context, who caller, in *OneTerminal) (opened, error) {
	t, err := who.Terminal(ctx, in.Terminal)
	if err != nil {
		return opened{}, err
	}
	occupant, err := who.Occupant(ctx, t.ID)
	return opened{t, occupant}, err
}

type command struct {
	Kind    wire.CommandKind `json:"kind"`
	Text    string           `json:"text,omitempty" doc:"Of a message."`
	Seconds int64            `json:"seconds,omitempty" minimum:"0" maximum:"86400" doc:"To add, or for a guest, who otherwise has guests.limit."`
	Targets []target         `json:"targets"`
}

type target struct {
	Terminal string  `json:"terminal"`
	Visit    *string `json:"visit,omitempty" doc:"The one that staff saw there, or empty for none. Without it, whichever runs now."`
}

func (*console) send(ctx context.Context, who caller, in *body[command]) ([]hub.Outcome, error) {
	targets := make([]hub.Target, len(in.Body.Targets))
	for i, t := range in.Body.Targets {
		targets[i] = hub.Target(t)
	}
	return who.Send(ctx, hub.Order{Kind: in.Body.Kind, Text: in.Body.Text, Time: time.Duration(in.Body.Seconds) * time.Second}, targets...)
}

func (*console) outcome(ctx context.Context, who caller, in *struct {
	Command string `path:"command"`
	Wait    bool   `query:"wait" doc:"Answer only once it is no longer pending, within about 40 seconds."`
}) (hub.Outcome, error) {
	if in.Wait {
		return who.Await(ctx, in.Command)
	}
	return who.Outcome(ctx, in.Command)
}

type outOfOrder struct {
	Terminals  []string `json:"terminals" minItems:"1" maxItems:"5000"`
	OutOfOrder bool     `json:"outOfOrder"`
}

// setOutOfOrder changes none if any is unknown or beyond the caller.
func (*console) setOutOfOrder(ctx context.Context, who caller, in *body[outOfOrder]) error {
	for _, terminal := range in.Body.Terminals {
		if _, err := who.Terminal(ctx, terminal); err != nil {
			return err
		}
	}
	for _, terminal := range in.Body.Terminals {
		if err := who.SetOutOfOrder(ctx, terminal, in.Body.OutOfOrder); err != nil {
			return err
		}
	}
	return nil
}
