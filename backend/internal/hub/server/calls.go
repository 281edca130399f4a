package server

import (
	"context"
	"encoding/json"
	"errors"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

type nothing = struct{}

// handle answers all that a terminal's key allows.
func (l *link) handle(ctx context.Context, method string, in json.RawMessage) (any, error) {
	if l.hear(); !l.calls.Allow() {
		return nil, problem.ErrBusy
	}
	result, err := l.dispatch(ctx, method, in)
	if errors.Is(err, sqlstore.ErrUnavailable) {
		l.server.metrics.outages.Inc()
	}
	return result, forTerminal(err)
}

func (l *link) dispatch(ctx context.Context, method string, in json.RawMessage) (any, error) {
	if method == string(wire.SayHello) {
		return wire.SayHello.Answer(ctx, in, l.hello)
	}
	if !l.isGreeted() {
		return nil, problem.ErrNotAllowed
	}
	switch h := l.server.hub; method {
	case string(wire.TellState):
		return wire.TellState.Answer(ctx, in, l.tellState)
	case string(wire.Check):
		return wire.Check.Answer(ctx, in, l.check)
	case string(wire.TakeSeat):
		return wire.TakeSeat.Answer(ctx, in, func(ctx context.Context, claim wire.Claim) (wire.Seat, error) {
			seat, err := h.TakeSeat(ctx, l.Link, claim)
			l.server.metrics.signIns.WithLabelValues(outcomeOf(err)).Inc()
			return seat, err
		})
	case string(wire.Report):
		return wire.Report.Answer(ctx, in, l.report)
	case string(wire.Renew):
		return wire.Renew.Answer(ctx, in, func(ctx context.Context, r wire.Renewal) (wire.Certificates, error) {
			return h.Renew(ctx, l.Terminal, r)
		})
	case string(wire.Leave):
		return nothing{}, h.Leave(ctx, l.Link)
	}
	return nil, wire.ErrUnknownMethod
}

func (l *link) hello(ctx context.Context, hello wire.Hello) (wire.Welcome, error) {
	s := l.server
	l.greeting.Lock()
	defer l.greeting.Unlock()
	if l.isGreeted() {
		return wire.Welcome{}, problem.ErrNotAllowed
	}
	verdict, err := s.hub.Connect(ctx, l.Link, hello)
	if err != nil {
		return wire.Welcome{}, err
	}
	l.mu.Lock()
	l.greeted, l.config, l.outlook = true, hello.Status.Config, hello.Outlook
	l.mu.Unlock()
	l.noteVisit(hello.Status, verdict)

	s.mu.Lock()
	old := s.links[l.Terminal]
	s.links[l.Terminal] = l
	s.mu.Unlock()
	if old != nil {
		old.conn.Close()
	}
	l.configuring.request(s, l.configure)
	l.expecting.request(s, l.expect)
	l.commanding.request(s, l.command)
	return wire.Welcome{Now: s.hub.Now(), Renew: l.renew, Verdict: verdict}, nil
}

func (l *link) tellState(ctx context.Context, status wire.Status) (wire.Verdict, error) {
	verdict, err := l.server.hub.TellState(ctx, l.Link, status)
	if err == nil {
		l.noteVisit(status, verdict)
	}
	return verdict, err
}

// noteVisit remembers whose lease the terminal's pings renew.
func (l *link) noteVisit(status wire.Status, verdict wire.Verdict) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.visit = ""; status.Visit != nil && verdict == wire.GoOn {
		l.visit = status.Visit.Visit
	}
}

func (l *link) check(ctx context.Context, shown wire.Credentials) (wire.Ticket, error) {
	s := l.server
	select {
	case s.checks <- struct{}{}:
		defer func() { <-s.checks }()
	default:
		return wire.Ticket{}, problem.ErrBusy
	}
	ticket, err := s.hub.Check(ctx, l.Link, shown)
	if err != nil {
		s.metrics.signIns.WithLabelValues(outcomeOf(err)).Inc()
	}
	return ticket, err
}

func (l *link) report(ctx context.Context, events []wire.Event) (nothing, error) {
	l.mu.Lock()
	for _, e := range events {
		if e.Visit == l.visit && e.Stage == admission.Ended {
			l.visit = ""
		}
	}
	l.mu.Unlock()
	return nothing{}, l.server.hub.Report(ctx, l.Link, events)
}
