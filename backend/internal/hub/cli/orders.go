package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/settings"
)

// order sends o to the named terminals, waits for their answers, and fails unless each has done it.
func (e *env) order(o hub.Order, names ...string) error {
	targets := make([]hub.Target, len(names))
	for i, name := range names {
		targets[i].Terminal = name
	}
	return e.withHub(func(h *hub.Hub) error {
		desk := h.Desk(hub.Operator)
		before, err := desk.Terminals(e.ctx)
		if err != nil {
			return err
		}
		outcomes, err := desk.Send(e.ctx, o, targets...)
		if err != nil {
			return err
		}
		var failures []error
		for _, outcome := range outcomes {
			if outcome, err = desk.Await(e.ctx, outcome.ID); err != nil {
				return err
			}
			if outcome.State != hub.Done {
				failures = append(failures, fmt.Errorf("not done at %s: %s", outcome.Terminal, plain(outcome.Detail)))
			} else {
				e.awaitReport(desk, o.Kind, first(before, func(t hub.Terminal) bool { return t.ID == outcome.TerminalID }))
			}
		}
		if servers, err := h.Servers(e.ctx); failures != nil && err == nil && len(servers) == 0 {
			failures = append(failures, errors.New("no hub is serving: start `carrel-hub serve`"))
		}
		return errors.Join(failures...)
	})
}

// awaitReport gives a terminal a moment to report the session that it has changed,
// which it does just after its answer, so that the next command finds it changed.
func (e *env) awaitReport(desk *hub.Desk, kind wire.CommandKind, before hub.Terminal) {
	if kind != wire.StartGuest && kind != wire.AddTime && (kind != wire.EndSession || before.Visit == "") {
		return
	}
	for limit := time.Now().Add(2 * time.Second); time.Now().Before(limit); time.Sleep(10 * time.Millisecond) {
		if now, err := desk.Terminal(e.ctx, before.ID); err != nil || now.Visit != before.Visit || !now.EndsAt.Equal(before.EndsAt) {
			return
		}
	}
}

// awaited is embedded in each command that a terminal must answer.
type awaited struct{}

func (awaited) Help() string {
	return "This waits for the terminal's answer, for 35 seconds at most. If it was not done, the exit status is 1."
}

type terminalsArg struct {
	awaited
	Names []string `arg:"" name:"name" sep:"none" help:"One terminal's name, or several."`
}

type lockCmd struct{ terminalsArg }

func (c lockCmd) Run(e *env) error { return e.order(hub.Order{Kind: wire.EndSession}, c.Names...) }

type restartCmd struct{ terminalsArg }

func (c restartCmd) Run(e *env) error { return e.order(hub.Order{Kind: wire.Restart}, c.Names...) }

type shutDownCmd struct{ terminalsArg }

func (c shutDownCmd) Run(e *env) error { return e.order(hub.Order{Kind: wire.ShutDown}, c.Names...) }

type wakeCmd struct{ terminalsArg }

func (c wakeCmd) Run(e *env) error { return e.order(hub.Order{Kind: wire.Wake}, c.Names...) }

type messageCmd struct {
	awaited
	terminalArg
	Text []string `arg:"" sep:"none" help:"At most 500 characters."`
}

func (c messageCmd) Run(e *env) error {
	return e.order(hub.Order{Kind: wire.Message, Text: strings.Join(c.Text, " ")}, c.Name)
}

type addTimeCmd struct {
	awaited
	terminalArg
	Time []string `arg:"" help:"How much, such as 15m."`
}

func (c addTimeCmd) Run(e *env) error {
	extra, err := parseTime(c.Time)
	if err != nil {
		return err
	}
	return e.order(hub.Order{Kind: wire.AddTime, Time: extra}, c.Name)
}

type startGuestCmd struct {
	awaited
	terminalArg
	Time []string `arg:"" optional:"" help:"For how long, such as 30m. Without it, guests.limit."`
}

func (c startGuestCmd) Run(e *env) (err error) {
	order := hub.Order{Kind: wire.StartGuest}
	if c.Time != nil {
		if order.Time, err = parseTime(c.Time); err != nil {
			return err
		}
	}
	return e.order(order, c.Name)
}

func parseTime(words []string) (time.Duration, error) {
	typed := strings.Join(words, " ")
	length, err := settings.ParseDuration(typed)
	if err != nil {
		return 0, fmt.Errorf("%q %w", typed, err)
	}
	return length, nil
}
