// Package server is the port that terminals dial. Start with [Server.Serve].
// It holds their links, and nothing that the database does not know.
package server

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"log"
	"log/slog"
	"maps"
	"net"
	"net/http"
	"slices"
	"sync"
	"time"

	"golang.org/x/net/netutil"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/wire"
)

const (
	// mostConnections leaves room for every terminal to dial again before its old link is noticed to be dead.
	mostConnections = 2 * hub.MostTerminals
	// mostChecks is how many sign-ins may wait for their hash.
	mostChecks = 1000
	// mostConfigs is how many are sent at once, since each may hold a logo.
	mostConfigs = 32
	// patience is for a handshake, a request, a hello, and a write to the database.
	patience = 20 * time.Second
)

// A Server is one serving hub.
type Server struct {
	hub     *hub.Hub
	id      string
	metrics *metrics
	joins   joinLimiter
	checks  chan struct{}
	configs chan struct{}

	life    context.Context
	running sync.WaitGroup

	mu      sync.Mutex
	links   map[string]*link // by terminal, once they have said hello
	gone    []hub.Link       // links whose closing the database has yet to take
	stopped bool
}

// New returns a server that can serve once.
func New(h *hub.Hub) *Server {
	s := &Server{hub: h, id: rand.Text(), links: make(map[string]*link), checks: make(chan struct{}, mostChecks), configs: make(chan struct{}, mostConfigs)}
	s.metrics = newMetrics(s)
	return s
}

// Serve answers terminals on listener until ctx is done, and returns once every link is closed.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	defer listener.Close()
	config, err := s.hub.Authority.HubTLS()
	if err == nil {
		err = s.beat(ctx)
	}
	if err != nil {
		return fmt.Errorf("start serving terminals: %w", err)
	}
	life, stop := context.WithCancel(ctx)
	s.life = life
	s.hub.Watch(life, s.see)
	s.spawn(s.keepUp)

	routes := http.NewServeMux()
	routes.HandleFunc("POST "+wire.JoinPath, s.join)
	routes.HandleFunc("GET "+wire.LinkPath, s.accept)
	web := &http.Server{
		Handler: routes, ReadTimeout: patience, WriteTimeout: patience, IdleTimeout: time.Second, MaxHeaderBytes: 8 << 10,
		ErrorLog: log.New(io.Discard, "", 0), // or anyone could fill the log with failed handshakes
	}
	context.AfterFunc(life, func() { _ = web.Close() })
	err = web.Serve(tls.NewListener(netutil.LimitListener(listener, mostConnections), config))

	s.mu.Lock()
	s.stopped = true
	s.mu.Unlock()
	stop()
	s.running.Wait()
	last, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
	defer cancel()
	if err := s.hub.Stop(last, s.id); err != nil {
		slog.Warn("record that the hub has stopped", "err", err)
	}
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

// spawn runs task in the background, unless the server has stopped.
func (s *Server) spawn(task func()) (started bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.stopped {
		s.running.Go(task)
	}
	return !s.stopped
}

// linksOf returns a terminal's link, if it is here, or with "", all that are.
func (s *Server) linksOf(terminal string) []*link {
	s.mu.Lock()
	defer s.mu.Unlock()
	if terminal == "" {
		return slices.Collect(maps.Values(s.links))
	}
	if l, ok := s.links[terminal]; ok {
		return []*link{l}
	}
	return nil
}

// see passes on what has changed to the terminals that it concerns.
func (s *Server) see(n hub.Notice) {
	if n.Kind == hub.TerminalChanged || n.Kind == hub.CommandAnswered {
		return
	}
	for _, l := range s.linksOf(n.ID) {
		if n.Kind != hub.CommandWaits && n.Kind != hub.OutlookChanged {
			l.configuring.request(s, l.configure)
		}
		if n.Kind == hub.OutlookChanged || n.Kind == hub.Anything {
			l.expecting.request(s, l.expect)
		}
		if n.Kind == hub.CommandWaits || n.Kind == hub.Anything {
			l.commanding.request(s, l.command)
		}
	}
}
