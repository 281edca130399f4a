package console

import (
	"context"

	"carrel/backend/internal/hub"
)

type queues struct {
	Queues []hub.Queue `json:"queues"`
	// Troubled are here so that the room can tell staff of them.
	Troubled []hub.Booking `json:"troubled" doc:"Bookings to come that have lost their terminal, whether or not they have another."`
}

func (*console) queues(ctx context.Context, who caller, _ *none) (all queues, err error) {
	if all.Queues, err = who.Queues(ctx); err == nil {
		all.Troubled, err = who.Troubled(ctx)
	}
	return all, err
}

type queueForm struct {
	Card  string `json:"card"`
	Group string `json:"group,omitempty" doc:"Needed only if several have a queue."`
}

func (*console) enqueue(ctx context.Context, who caller, in *body[queueForm]) (hub.Waiting, error) {
	return who.Enqueue(ctx, in.Body.Group, in.Body.Card)
}

func (*console) dequeue(ctx context.Context, who caller, in *struct {
	Group  string `path:"group"`
	Number int    `path:"number"`
}) error {
	return who.Dequeue(ctx, in.Group, in.Number)
}

func (*console) timeline(ctx context.Context, who caller, in *struct {
	Group string `query:"group" required:"true"`
	Day   string `query:"day" doc:"Like 2027-03-31. Without it, today at the group's branch."`
}) (hub.Timeline, error) {
	return who.Timeline(ctx, in.Group, in.Day)
}

type bookingForm struct {
	hub.Request
	Card string `json:"card" doc:"Which the hub need never have seen."`
}

func (*console) book(ctx context.Context, who caller, in *body[bookingForm]) (hub.Booking, error) {
	return who.Book(ctx, in.Body.Card, in.Body.Request)
}

func (*console) block(ctx context.Context, who caller, in *body[hub.Class]) ([]hub.Booking, error) {
	return who.Block(ctx, in.Body)
}

// OneBooking is named in a path.
type OneBooking struct {
	Booking string `path:"booking"`
}

func (*console) moveBooking(ctx context.Context, who caller, in *struct {
	OneBooking
	Body hub.Request
}) (hub.Booking, error) {
	return who.Move(ctx, in.Booking, in.Body)
}

func (*console) cancelBooking(ctx context.Context, who caller, in *struct {
	OneBooking
	Extent hub.Extent `query:"extent" enum:"terminal,day,later" default:"terminal" doc:"Of a class: this terminal, all on its day, or those and all later weeks."`
}) error {
	return who.Cancel(ctx, in.Booking, in.Extent)
}
