package console

import (
	"context"
	"net"
	"net/url"
	"os"

	"carrel/backend/internal/hub"
)

type library struct {
	Name   string `json:"name"`
	Accent string `json:"accent"`
	Logo   string `json:"logo" doc:"A data URL, or empty."`
}

func (c *console) library(ctx context.Context, _ caller, _ *none) (library, error) {
	s, err := c.hub.Desk(hub.Actor{}).Staff(ctx).Settings()
	return library{s.LibraryName, s.Accent, s.Logo}, err
}

type about struct {
	Version string `json:"version"`
	Address string `json:"address" doc:"A guess at where terminals reach this hub, or empty."`
}

func (c *console) about(_ context.Context, who caller, _ *none) (about, error) {
	host, port, err := net.SplitHostPort(c.options.Listen)
	if err != nil {
		return about{Version: c.options.Version}, nil //nolint:nilerr // there is nothing to guess from
	}
	if host == "" || net.ParseIP(host).IsUnspecified() {
		if host = (&url.URL{Host: who.request.Host}).Hostname(); isLoopback(host) {
			host, _ = os.Hostname() // staff correct the guess
		}
	}
	return about{c.options.Version, net.JoinHostPort(host, port)}, nil
}
