package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/sync/errgroup"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/console"
	"carrel/backend/internal/hub/server"
)

type serveCmd struct {
	Listen  string `default:":7443" help:"Where terminals dial (${default}, on every interface). Port 0 picks a free one." placeholder:"ADDR"`
	Console string `default:"127.0.0.1:7480" help:"Where staff's browsers go (${default})." placeholder:"ADDR"`
	certificateFlags
}

func (serveCmd) Help() string {
	return "The console speaks plain HTTP only on loopback. Elsewhere it speaks HTTPS, with your certificate or else one of its own. The hub serves until it is interrupted."
}

func (c serveCmd) Run(e *env) error {
	return e.withHub(func(h *hub.Hub) error {
		p, err := e.listen(c.Listen, c.Console, c.certificateFlags)
		if err != nil {
			return err
		}
		defer p.close()
		if e.database != "" {
			if err := h.Home.Remember(e.database); err != nil {
				return fmt.Errorf("remember --database: %w", err)
			}
		}
		return e.serve(h, p, func(context.Context) error { p.print(e.Out); return nil })
	})
}

// serve answers on both ports until a signal comes, or something fails. Beside that, it runs meanwhile.
func (e *env) serve(h *hub.Hub, p *ports, meanwhile func(context.Context) error) error {
	if err := e.GiveUpRoot(); err != nil {
		return err
	}
	signalled, stop := signal.NotifyContext(e.ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(signalled, stop) // so that a second signal kills
	tasks, ctx := errgroup.WithContext(signalled)
	terminals := server.New(h)
	page, err := console.New(ctx, h, console.Options{Version: e.About.Version, Metrics: terminals.Collectors(), Listen: p.terminals.Addr().String()})
	if err != nil {
		return err
	}
	tasks.Go(func() error { return console.Serve(ctx, p.console, page, p.tls) })
	tasks.Go(func() error { return terminals.Serve(ctx, p.terminals) })
	tasks.Go(func() error { return meanwhile(ctx) })
	if err := tasks.Wait(); signalled.Err() == nil {
		return err
	}
	return nil
}
