package server

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
)

// keepUp does what is due by the clock, until the server stops.
func (s *Server) keepUp() {
	beats, minutes := time.NewTicker(hub.BeatEvery), time.NewTicker(time.Minute)
	defer beats.Stop()
	defer minutes.Stop()
	for {
		var err error
		select {
		case <-s.life.Done():
			return
		case <-beats.C:
			err = s.Beat()
		case <-minutes.C:
			err = s.hub.Forget(s.life)
		}
		if err != nil && s.life.Err() == nil {
			slog.Error("the database cannot be kept up to date", "err", err)
		}
	}
}

// Beat hangs up on silent terminals, renews the leases of the others, tries again what could
// not be sent, and moves the queues on. It runs by itself while the server serves.
func (s *Server) Beat() error { return s.beat(s.life) }

func (s *Server) beat(ctx context.Context) error {
	var signs []hub.Sign
	for _, l := range s.linksOf("") {
		sign, isNew := l.sign()
		if s.hub.Now().Sub(sign.At) >= wire.Lease {
			l.conn.Close()
		} else if isNew {
			signs = append(signs, sign)
		}
		l.configuring.retry(s, l.configure)
		l.expecting.retry(s, l.expect)
		l.commanding.retry(s, l.command)
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	unseated, err := s.hub.Beat(ctx, s.id, signs)
	if err != nil {
		for _, l := range s.linksOf("") {
			l.signAgain()
		}
		return err
	}
	for _, sign := range unseated {
		for _, l := range s.linksOf(sign.Terminal) {
			if l.stillRuns(sign.Visit) {
				l.conn.Close() // its next hello takes the seat again, or is told why not
			}
		}
	}
	s.mu.Lock()
	gone := s.gone
	s.gone = nil
	s.mu.Unlock()
	for _, l := range gone {
		err = errors.Join(err, s.disconnect(ctx, l))
	}
	return errors.Join(err, s.hub.Schedule(ctx))
}
