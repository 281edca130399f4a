package console

import (
	"context"
	"strings"

	"carrel/backend/auth"
	"carrel/backend/internal/staff"
	"carrel/backend/invalid"
)

type search struct {
	Search string `json:"search"`
}

type card struct {
	Card string `json:"card"`
}

type block struct {
	Card    string `json:"card"`
	Blocked bool   `json:"blocked"`
}

func (*console) findPatrons(ctx context.Context, who caller, in *body[search]) (staff.PatronsPage, error) {
	return who.Staff(ctx).Patrons(in.Body.Search)
}

func (*console) addPatron(ctx context.Context, who caller, in *body[auth.PatronForm]) error {
	return who.Staff(ctx).AddPatron(in.Body)
}

func (*console) changePatron(ctx context.Context, who caller, in *body[auth.PatronForm]) error {
	return who.Staff(ctx).ChangePatron(in.Body)
}

func (*console) removePatron(ctx context.Context, who caller, in *body[card]) error {
	return who.Staff(ctx).RemovePatron(in.Body.Card)
}

func (*console) isLocal(ctx context.Context, who caller, in *body[card]) (bool, error) {
	return who.Staff(ctx).IsLocalCard(in.Body.Card)
}

func (*console) clearWait(ctx context.Context, who caller, in *body[card]) error {
	return who.Staff(ctx).ClearWait(in.Body.Card)
}

func (*console) blocks(ctx context.Context, who caller, _ *none) ([]string, error) {
	cards, err := who.Staff(ctx).Blocks()
	return append([]string{}, cards...), err
}

func (*console) setBlocked(ctx context.Context, who caller, in *body[block]) error {
	return who.Staff(ctx).SetBlocked(in.Body.Card, in.Body.Blocked)
}

type passOrder struct {
	Count   int    `json:"count"`
	Minutes int    `json:"minutes"`
	Branch  string `json:"branch,omitempty" doc:"Whose date they are for. It can be left out while it is the same date at all of one's branches."`
}

func (*console) makePasses(ctx context.Context, who caller, in *body[passOrder]) ([]auth.Ticket, error) {
	service, err := who.StaffAt(ctx, in.Body.Branch)
	if err != nil {
		return nil, err
	}
	return service.MakePasses(in.Body.Count, in.Body.Minutes)
}

type passSheet struct {
	Tickets []auth.Ticket `json:"tickets" minItems:"1" maxItems:"500"`
}

func (*console) passSheet(ctx context.Context, who caller, in *body[passSheet]) (string, []byte, error) {
	for _, t := range in.Body.Tickets {
		if strings.Trim(t.Card+t.PIN+t.Day, "0123456789-") != "" {
			return "", nil, invalid.Field("tickets", "a pass has only digits: send the passes as they were made")
		}
	}
	pdf, err := who.Staff(ctx).PassSheet(in.Body.Tickets)
	return "guest-passes.pdf", pdf, err
}
