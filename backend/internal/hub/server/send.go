package server

import (
	"context"
	"errors"
	"strconv"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// configure sends the terminal its config if that has changed, or hangs up if the link is no longer good.
func (l *link) configure() error {
	s := l.server
	s.configs <- struct{}{}
	defer func() { <-s.configs }()
	ctx, cancel := context.WithTimeout(s.life, patience)
	defer cancel()
	config, err := s.hub.Config(ctx, l.Link)
	if errors.Is(err, hub.ErrRevoked) || errors.Is(err, hub.ErrReplaced) {
		l.conn.Close()
	}
	if err != nil || config.Version == l.config {
		return err
	}
	if _, err = wire.Configure.Call(ctx, l.conn, config); err == nil {
		l.config = config.Version
	}
	return err
}

// expect tells the terminal whom to expect, if that has changed.
func (l *link) expect() error {
	ctx, cancel := context.WithTimeout(l.server.life, patience)
	defer cancel()
	outlook, err := l.server.hub.Outlook(ctx, l.Link)
	if err != nil || outlook.Version == l.outlook {
		return err
	}
	if _, err = wire.Expect.Call(ctx, l.conn, outlook); err == nil {
		l.outlook = outlook.Version
	}
	return err
}

// command delivers the commands that wait, and stores their answers.
func (l *link) command() error {
	s := l.server
	ctx, cancel := context.WithTimeout(s.life, hub.CommandLife)
	defer cancel()
	commands, err := s.hub.Commands(ctx, l.Link)
	if err != nil {
		return err
	}
	for _, c := range commands {
		_, refusal := wire.Obey.Call(ctx, l.conn, c)
		if _, answered := errors.AsType[*problem.Error](refusal); refusal != nil && !answered {
			return refusal // it is sent again, unless it has expired
		}
		s.metrics.commands.WithLabelValues(string(c.Kind), strconv.FormatBool(refusal == nil)).Inc()
		if err := s.hub.Answered(ctx, l.Link, c.ID, refusal); err != nil {
			return err
		}
	}
	return nil
}
