// Package console is a hub's port for staff: their page, the JSON API under /api/v1 that it and
// scripts use, and the routes for monitoring. Start with [New]; routes.go lists the API.
//
// A route states the least role that it needs. Branches are checked by the [hub.Desk] that it calls.
package console

import (
	"context"
	"net/http"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/accounts"
)

//go:generate go test -run TestOpenAPIIsCurrent -update

// Options are what only the program knows.
type Options struct {
	Version string
	Metrics []prometheus.Collector
	// Listen is where this hub serves terminals, from which an address for tokens is suggested.
	Listen string

	quietFor time.Duration // for tests
}

type console struct {
	hub      *hub.Hub
	options  Options
	sessions *accounts.Sessions
	board    *board
	imports  *imports
	limits   *limits
}

// New returns the console of h. Once ctx is done its streams end, and its uploads are removed.
func New(ctx context.Context, h *hub.Hub, options Options) (http.Handler, error) {
	imports, err := newImports(ctx, h)
	if err != nil {
		return nil, err
	}
	c := &console{hub: h, options: options, sessions: accounts.NewSessions(h), board: newBoard(ctx, h), imports: imports, limits: newLimits()}
	metrics, err := c.metrics()
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	c.register(mux)
	mux.Handle("GET /metrics", metrics)
	mux.HandleFunc("GET /healthz", c.health)
	mux.Handle("/", page())
	return c.protect(mux), nil
}
