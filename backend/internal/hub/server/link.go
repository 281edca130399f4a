package server

import (
	"context"
	"crypto/rand"
	"log/slog"
	"net/http"
	"net/netip"
	"sync"
	"time"

	"github.com/coder/websocket"
	"golang.org/x/time/rate"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// A terminal may make this many calls at once, and then this many a second.
const callsAtOnce, callsASecond = 200, 50

// A link is one terminal's connection.
type link struct {
	hub.Link
	server      *Server
	conn        *wire.Conn
	calls       *rate.Limiter
	renew       bool
	config      string     // the version that the terminal has; after its hello, only configure uses it
	outlook     int64      // likewise, for expect
	greeting    sync.Mutex // held while a hello is answered
	configuring job
	expecting   job
	commanding  job

	mu      sync.Mutex
	greeted bool
	visit   string // that has the seat
	heard   time.Time
	signed  time.Time // what heard was at the last beat
}

// accept upgrades the request of a terminal whose certificate TLS has checked.
func (s *Server) accept(w http.ResponseWriter, r *http.Request) {
	if len(r.TLS.VerifiedChains) == 0 {
		refuse(w, http.StatusForbidden, problem.Refuse("not_joined", "this port is for terminals that have joined: run `carrel hub join`"))
		return
	}
	certificate, now := r.TLS.PeerCertificates[0], s.hub.Now()
	l := &link{
		Link:   hub.Link{ID: rand.Text(), Terminal: certificate.Subject.CommonName, Server: s.id, Network: networkOf(addressOf(r))},
		server: s, calls: rate.NewLimiter(callsASecond, callsAtOnce), renew: pki.DueForRenewal(certificate, now), heard: now,
	}
	socket, err := websocket.Accept(w, r, &websocket.AcceptOptions{OnPingReceived: func(context.Context, []byte) bool { l.hear(); return true }})
	if err != nil {
		return // Accept has said why
	}
	// In a goroutine of its own, which lets go of the request and of the stack that the handshake grew.
	if l.conn = wire.NewConn(socket, wire.MostFromTerminal); !s.spawn(l.serve) {
		l.conn.Close()
	}
}

// networkOf guesses which addresses a broadcast from address would reach.
func networkOf(address netip.Addr) string {
	bits := 64
	if address.Is4() {
		bits = 24
	}
	network, _ := address.Prefix(bits) // which fits
	return network.String()
}

func (l *link) serve() {
	s := l.server
	mute := time.AfterFunc(patience, func() {
		if !l.isGreeted() {
			l.conn.Close()
		}
	})
	_ = l.conn.Serve(s.life, l.handle) // terminals are switched off all day
	mute.Stop()

	s.mu.Lock()
	if s.links[l.Terminal] == l {
		delete(s.links, l.Terminal)
	}
	s.mu.Unlock()
	if l.isGreeted() && s.life.Err() == nil {
		if err := s.disconnect(s.life, l.Link); err != nil && s.life.Err() == nil {
			slog.Warn("record that a terminal is offline", "err", err)
		}
	}
}

// disconnect leaves a failure for the next beat, or the terminal would seem online, and be given turns.
func (s *Server) disconnect(ctx context.Context, l hub.Link) error {
	err := s.hub.Disconnect(ctx, l)
	if err != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.gone = append(s.gone, l)
	}
	return err
}

func (l *link) isGreeted() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.greeted
}

func (l *link) hear() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.heard = l.server.hub.Now()
}

// sign returns the last that was heard, and whether that is news of a visit.
func (l *link) sign() (s hub.Sign, isNew bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	isNew, l.signed = l.visit != "" && !l.heard.Equal(l.signed), l.heard
	return hub.Sign{Terminal: l.Terminal, Visit: l.visit, At: l.heard}, isNew
}

// signAgain makes the last sign news again, after a beat that could not store it.
func (l *link) signAgain() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.signed = time.Time{}
}

func (l *link) stillRuns(visit string) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.visit == visit
}
