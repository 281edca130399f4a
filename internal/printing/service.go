package printing

import (
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"carrel/backend/clock"
	"carrel/backend/mailbox"
)

const (
	lookEvery  = 500 * time.Millisecond // while a past visit has jobs
	retryEvery = 10 * time.Second       // while CUPS does not answer
)

// SandboxSocket is where a sandbox has [Socket].
const SandboxSocket = "/run/carrel/print/cups.sock"

// Socket returns where programs print, given [workspace.Machine.Sockets].
// The socket is replaced for each visit, and is alone in its folder.
func Socket(sockets string) string { return filepath.Join(sockets, "print", "cups.sock") }

// Config is what a [Service] needs.
type Config struct {
	CUPS   CUPS
	Socket string // where to listen
	SeenAs string // the socket's path for the programs that use it
	Keep   bool   // never cancel or purge a job
}

// A Service serves one visit after another. It is safe for concurrent use, and only Close waits for CUPS.
type Service struct {
	config  Config
	grace   atomic.Int64
	look    mailbox.Bell
	closing chan struct{}
	running sync.WaitGroup

	mu       sync.Mutex
	visit    *visit // nil before the first
	listener net.Listener
	boundary boundary
}

// Start returns a service that awaits [Service.NextVisit].
func Start(config Config) *Service {
	s := &Service{config: config, look: mailbox.NewBell(), closing: make(chan struct{})}
	if !config.Keep {
		s.running.Go(s.tendLeftovers)
	}
	return s
}

// SetGrace applies to the jobs that are already left over, too.
func (s *Service) SetGrace(grace time.Duration) { s.grace.Store(int64(grace)) }

// NextVisit hides every job so far, and starts their grace. After an error, the new visit cannot print.
func (s *Service) NextVisit() (err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	last := s.endVisit()
	s.visit = newVisit(s.config.CUPS, s.config.SeenAs)
	s.boundary = boundary{readClocks(), s.visit.id}
	go func() {
		if last != nil {
			last.awaitRequests()
		}
		s.look.Ring()
	}()
	if err = os.MkdirAll(filepath.Dir(s.config.Socket), 0o700); err != nil {
		return err
	}
	if s.listener, err = net.Listen("unix", s.config.Socket); err == nil {
		go s.visit.serve(s.listener)
	}
	return err
}

func (s *Service) endVisit() *visit {
	if s.listener != nil {
		_, _ = s.listener.Close(), s.visit.server.Close() // the server may not have the listener yet
		s.listener = nil
	}
	return s.visit
}

// Close leaves jobs that are within their grace to the next service.
func (s *Service) Close() {
	s.mu.Lock()
	s.endVisit()
	s.mu.Unlock()
	close(s.closing)
	s.running.Wait()
}

func readClocks() moment { return moment{clock.Now(), time.Now()} }

func (s *Service) tendLeftovers() {
	l := leftovers{cups: s.config.CUPS}
	var again <-chan time.Time
	for failing, last := false, false; !last; {
		select {
		case <-s.look:
		case <-again:
		case <-s.closing:
			last = true
		}
		err := s.tend(&l)
		if err != nil && !failing && s.config.CUPS.Running() {
			slog.Warn("print jobs of past sessions are kept for now", "err", err)
		}
		switch again, failing = nil, err != nil; {
		case len(l.known) > 0:
			again = time.After(lookEvery)
		case failing:
			again = time.After(retryEvery)
		}
	}
}

func (s *Service) tend(l *leftovers) error {
	jobs, err := s.config.CUPS.jobs()
	s.mu.Lock()
	b := s.boundary // after the listing, or a newer visit's job could pass for an older one's
	s.mu.Unlock()
	if err != nil || b.visit == "" {
		return err
	}
	return l.tend(jobs, b, readClocks(), time.Duration(s.grace.Load()))
}
