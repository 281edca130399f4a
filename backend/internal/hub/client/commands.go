package client

import (
	"context"
	"encoding/json"
	"log/slog"
	"maps"
	"sync"
	"time"

	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
)

// answersKept is for how long after its expiry a command's answer is repeated.
const answersKept = 10 * time.Minute

// obeyed remembers the answers to commands.
type obeyed struct {
	mu      sync.Mutex // held while one is obeyed, so that its twin waits for the answer
	answers map[string]answer
}

type answer struct {
	err     error
	expires time.Time
}

func (l *Link) answer(ctx context.Context, method string, in json.RawMessage) (any, error) {
	switch method {
	case string(wire.Configure):
		return wire.Configure.Answer(ctx, in, l.configure)
	case string(wire.Expect):
		return wire.Expect.Answer(ctx, in, l.expect)
	case string(wire.Obey):
		return wire.Obey.Answer(ctx, in, l.obeyOnce)
	}
	return nil, wire.ErrUnknownMethod
}

func (l *Link) configure(_ context.Context, config wire.Config) (done struct{}, err error) {
	l.configuring.Lock()
	defer l.configuring.Unlock()
	if err := save(l.options.Storage, configFile, l.id, config); err != nil {
		return done, invalid.Field("config", "the terminal cannot keep its settings: %v", err)
	}
	l.terminal.Configure(config)
	l.mu.Lock()
	defer l.mu.Unlock()
	l.version = config.Version
	l.Changed()
	return done, nil
}

func (l *Link) obeyOnce(_ context.Context, c wire.Command) (done struct{}, err error) {
	o := &l.obeyed
	o.mu.Lock()
	defer o.mu.Unlock()
	if earlier, ok := o.answers[c.ID]; ok {
		return done, earlier.err
	}
	now := l.hubNow()
	if o.answers == nil {
		o.answers = make(map[string]answer)
	}
	maps.DeleteFunc(o.answers, func(_ string, a answer) bool { return now.Sub(a.expires) > answersKept })
	err = l.obey(c, now)
	o.answers[c.ID] = answer{err, c.Expires}
	return done, err
}

func (l *Link) obey(c wire.Command, now time.Time) error {
	// Memory does not outlast these two, and a repeat would take the terminal down again.
	goesDown := c.Kind == wire.Restart || c.Kind == wire.ShutDown
	if goesDown {
		if last, _ := load[string](l.options.Storage, obeyedFile, l.id); last != "" && last == c.ID {
			return nil
		}
	}
	if now.After(c.Expires) {
		return invalid.Field("command", "the command reached the terminal too late: send it again")
	}
	var running string
	if visit := l.terminal.Status().Visit; visit != nil {
		running = visit.Visit
	}
	if err := CheckVisit(c, running); err != nil {
		return err
	}
	err := l.terminal.Obey(c)
	if err == nil && goesDown {
		if err := save(l.options.Storage, obeyedFile, l.id, c.ID); err != nil {
			slog.Warn("remember a command", "err", err)
		}
	}
	return err
}

// CheckVisit refuses c unless it is meant for the running visit, which is empty if there is none.
func CheckVisit(c wire.Command, running string) error {
	switch {
	case c.Kind == wire.Wake || c.Visit == running:
		return nil
	case running == "":
		return invalid.Field("command", "the session that this was meant for has ended")
	}
	return invalid.Field("command", "somebody has signed in meanwhile: look at the terminal again")
}
