package console

import (
	"context"
	"time"

	"carrel/backend/internal/hub"
)

type layout struct {
	Branches []hub.Branch `json:"branches"`
	Groups   []hub.Group  `json:"groups"`
}

func (*console) layout(ctx context.Context, who caller, _ *none) (layout, error) {
	branches, groups, err := who.Layout(ctx)
	return layout{branches, groups}, err
}

type branchForm struct {
	Name string `json:"name"`
	Zone string `json:"zone" doc:"Like America/Chicago."`
}

func (*console) addBranch(ctx context.Context, who caller, in *body[branchForm]) error {
	return who.SaveBranch(ctx, "", in.Body.Name, in.Body.Zone)
}

func (*console) changeBranch(ctx context.Context, who caller, in *struct {
	Branch string `path:"branch"`
	Body   branchForm
}) error {
	return who.SaveBranch(ctx, in.Branch, in.Body.Name, in.Body.Zone)
}

func (*console) removeBranch(ctx context.Context, who caller, in *struct {
	Branch string `path:"branch"`
}) error {
	return who.RemoveBranch(ctx, in.Branch)
}

type groupForm struct {
	Name   string `json:"name"`
	Branch string `json:"branch"`
}

func (*console) addGroup(ctx context.Context, who caller, in *body[groupForm]) error {
	return who.SaveGroup(ctx, "", in.Body.Name, in.Body.Branch)
}

func (*console) changeGroup(ctx context.Context, who caller, in *struct {
	Group string `path:"group"`
	Body  groupForm
}) error {
	return who.SaveGroup(ctx, in.Group, in.Body.Name, in.Body.Branch)
}

func (*console) removeGroup(ctx context.Context, who caller, in *struct {
	Group string `path:"group"`
}) error {
	return who.RemoveGroup(ctx, in.Group)
}

type terminalForm struct {
	Name  string `json:"name"`
	Group string `json:"group"`
}

func (*console) changeTerminal(ctx context.Context, who caller, in *struct {
	OneTerminal
	Body terminalForm
}) error {
	return who.MoveTerminal(ctx, in.Terminal, in.Body.Name, in.Body.Group)
}

func (*console) revoke(ctx context.Context, who caller, in *OneTerminal) error {
	return who.Revoke(ctx, in.Terminal)
}

type tokenForm struct {
	Addresses []string `json:"addresses" doc:"At which terminals reach the hubs, like hub.example.org:7443."`
	Group     string   `json:"group,omitempty"`
	Uses      int      `json:"uses"`
}

type token struct {
	Token     string    `json:"token"`
	ExpiresAt time.Time `json:"expiresAt"`
}

func (c *console) makeToken(ctx context.Context, who caller, in *body[tokenForm]) (token, error) {
	expires := c.hub.Now().Add(hub.TokenLife)
	made, err := who.MakeToken(ctx, in.Body.Addresses, in.Body.Group, in.Body.Uses)
	return token{made, expires}, err
}
