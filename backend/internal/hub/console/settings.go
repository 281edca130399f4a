package console

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"slices"

	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/problem"
	"carrel/backend/internal/staff"
	"carrel/backend/settings"
)

// InScope names the whole library, a branch, a group or a terminal.
type InScope struct {
	Level hub.Level `query:"level" enum:"hub,branch,group,terminal" default:"hub"`
	Name  string    `query:"name" doc:"Or ID, of the branch, group or terminal."`
}

func (in InScope) scope() hub.Scope { return hub.Scope(in) }

type scopedSettings struct {
	Scope               hub.Scope         `json:"scope"`
	Settings            []scopedSetting   `json:"settings" doc:"Those that can be set at the scope. A secret is never shown."`
	ShortWarningSeconds *int64            `json:"shortWarningSeconds"`
	Advisories          []problem.Problem `json:"advisories"`
	Terminals           []delivery        `json:"terminals" doc:"Those within the scope."`
}

type scopedSetting struct {
	staff.Setting
	From       hub.Scope   `json:"from" doc:"The layer that gives the value."`
	Exceptions []hub.Scope `json:"exceptions" doc:"The narrower layers within the scope that have a value of their own."`
}

type delivery struct {
	ID      string   `json:"id"`
	Name    string   `json:"name"`
	Online  bool     `json:"online"`
	Current bool     `json:"current" doc:"It has the present settings."`
	Skipped []string `json:"skipped" doc:"Of those, what it cannot use."`
}

func (*console) settings(ctx context.Context, who caller, in *InScope) (scopedSettings, error) {
	p, err := who.Profile(ctx, in.scope())
	if err != nil {
		return scopedSettings{}, err
	}
	table := staff.PageOf(p.Settings, nil)
	page := scopedSettings{Scope: p.Scope, ShortWarningSeconds: table.ShortWarningSeconds, Advisories: []problem.Problem{}, Terminals: []delivery{}}
	if p.Scope.Level == hub.HubLevel {
		page.Advisories = append(page.Advisories, who.Staff(ctx).Advisories()...)
	}
	for _, s := range table.Settings {
		if slices.ContainsFunc(p.Keys, func(k settings.Key) bool { return k.Name == s.Key }) {
			from := cmp.Or(p.From[s.Key], hub.Scope{Level: hub.ByDefault})
			page.Settings = append(page.Settings, scopedSetting{s, from, append([]hub.Scope{}, p.Exceptions[s.Key]...)})
		}
	}
	for _, t := range p.Terminals {
		page.Terminals = append(page.Terminals, delivery{t.ID, t.Name, t.Online, t.Current, t.Skipped})
	}
	return page, nil
}

func (c *console) apply(ctx context.Context, who caller, in InScope, changes map[string]string) (scopedSettings, error) {
	if err := who.Apply(ctx, in.scope(), folder.Profile{Settings: changes}); err != nil {
		return scopedSettings{}, err
	}
	return c.settings(ctx, who, &in)
}

func (c *console) saveSettings(ctx context.Context, who caller, in *struct {
	InScope
	Body map[string]string `doc:"Values by key. A logo is a data URL."`
}) (scopedSettings, error) {
	return c.apply(ctx, who, in.InScope, in.Body)
}

func (c *console) unset(ctx context.Context, who caller, in *struct {
	InScope
	Key string `path:"key"`
}) (scopedSettings, error) {
	if err := who.Unset(ctx, in.scope(), in.Key); err != nil {
		return scopedSettings{}, err
	}
	return c.settings(ctx, who, &in.InScope)
}

func (c *console) uploadLogo(ctx context.Context, who caller, in *InScope) (scopedSettings, error) {
	var image bytes.Buffer
	if err := who.receive(&image, largestLogo, "the logo is over 512 KB: choose a smaller image"); err != nil {
		return scopedSettings{}, err
	}
	// The setting tells the image's type from its content.
	return c.apply(ctx, who, *in, map[string]string{"library.logo": "data:image/*;base64," + base64.StdEncoding.EncodeToString(image.Bytes())})
}

func (*console) testSources(ctx context.Context, who caller, _ *none) ([]folder.Connection, error) {
	service := who.Staff(ctx)
	current, err := service.Settings()
	if err != nil {
		return nil, err
	}
	return service.TestSources(current), nil
}

func (*console) advisories(ctx context.Context, who caller, _ *none) ([]problem.Problem, error) {
	return append([]problem.Problem{}, who.Staff(ctx).Advisories()...), nil
}
