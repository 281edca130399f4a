package cli

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/demo"
	"carrel/backend/internal/hub/home"
)

// demoUses is how many real terminals can join a demo with its token.
const demoUses = 10

type demoCmd struct {
	Listen  string `default:"127.0.0.1:0" help:"Where terminals dial. Without it, a free port of loopback." placeholder:"ADDR"`
	Console string `default:"127.0.0.1:0" help:"Where the console is. Without it, a free port of loopback." placeholder:"ADDR"`
}

func (demoCmd) Help() string {
	return "Everything in it is made up, and is deleted when it is interrupted. Real terminals can join with the token, for 30 minutes."
}

func (c demoCmd) Run(e *env) (err error) {
	if e.database != "" {
		return errors.New("a demo's data is thrown away, so it takes no --database")
	}
	if e.Dir, err = os.MkdirTemp("", "carrel-hub-demo-"); err != nil {
		return err
	}
	defer os.RemoveAll(e.Dir)
	p, err := e.listen(c.Listen, c.Console, certificateFlags{})
	if err != nil {
		return err
	}
	defer p.close()
	password := "demo-" + strings.ToLower(rand.Text()[:8])
	made, err := home.SetUp(e.ctx, e.Dir, home.Options{AdminPassword: password})
	if err != nil {
		return err
	}
	return e.withHome(made, func(h *hub.Hub) error {
		return e.serve(h, p, func(ctx context.Context) error { return e.playDemo(ctx, h, p, password) })
	})
}

func (e *env) playDemo(ctx context.Context, h *hub.Hub, p *ports, password string) error {
	here := reachedAt(p.terminals, "127.0.0.1")
	stop, err := demo.Start(ctx, h, here, e.About.Version)
	if err != nil {
		return err
	}
	defer stop()
	token, err := h.Desk(hub.Operator).MakeToken(ctx, slices.Compact([]string{here, reachedAt(p.terminals, hostName())}), hub.FirstGroup, demoUses)
	if err != nil {
		return err
	}
	signUp, signUpErr := h.Desk(hub.Operator).AddScreen(ctx, "Entrance", hub.SignUp, hub.FirstBranch)
	wall, wallErr := h.Desk(hub.Operator).AddScreen(ctx, "Above the desk", hub.Wall, hub.FirstBranch)
	if err := errors.Join(signUpErr, wallErr); err != nil {
		return err
	}
	// These open nothing but this throwaway folder.
	p.print(e.Out)
	fmt.Fprintf(e.Out, "Account: admin\nPassword: %s\nLibrary card: %s\nPIN: %s\n", password, demo.Card, demo.PIN)
	fmt.Fprintf(e.Out, "Code for a sign-up screen, at /screen: %s\nCode for a wall display, at /screen: %s\nData folder: %s\nToken: %s\n", signUp, wall, e.Dir, token)
	<-ctx.Done()
	return nil
}
