package console

import (
	"context"
	"time"

	"carrel/backend/internal/hub/accounts"
)

// OneAccount is named in a path.
type OneAccount struct {
	Account string `path:"account"`
}

type newAccount struct {
	Name     string `json:"name"`
	Password string `json:"password"`
	accounts.Rights
}

type newPassword struct {
	Password string `json:"password"`
}

type timeout struct {
	IdleSeconds int64 `json:"idleSeconds" minimum:"0" maximum:"1000000"`
}

func (c *console) manager(who caller) accounts.Manager { return accounts.Manage(c.hub, who.Actor()) }

func (c *console) accounts(ctx context.Context, who caller, _ *none) ([]accounts.Account, error) {
	return c.manager(who).List(ctx)
}

func (c *console) addAccount(ctx context.Context, who caller, in *body[newAccount]) error {
	return c.manager(who).Add(ctx, in.Body.Name, in.Body.Password, in.Body.Rights)
}

func (c *console) changeAccount(ctx context.Context, who caller, in *struct {
	OneAccount
	Body accounts.Rights
}) error {
	return c.manager(who).SetRights(ctx, in.Account, in.Body)
}

func (c *console) removeAccount(ctx context.Context, who caller, in *OneAccount) error {
	return c.manager(who).Remove(ctx, in.Account)
}

func (c *console) resetPassword(ctx context.Context, who caller, in *struct {
	OneAccount
	Body newPassword
}) error {
	return c.manager(who).ResetPassword(ctx, in.Account, in.Body.Password)
}

func (c *console) setTimeout(ctx context.Context, who caller, in *body[timeout]) error {
	return c.manager(who).SetIdleTimeout(ctx, time.Duration(in.Body.IdleSeconds)*time.Second)
}
