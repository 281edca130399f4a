package relay

import (
	"io"
	"net/rpc"
	"net/rpc/jsonrpc"
	"sync"

	"carrel/backend/kiosk"
)

// A Server answers one window after another. The zero Server is ready for use.
type Server struct {
	mu      sync.Mutex
	changed chan struct{} // closed at the next change; nil while nobody waits
}

// Notify tells the window that there is a new snapshot. It never blocks.
func (s *Server) Notify() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.changed != nil {
		close(s.changed)
		s.changed = nil
	}
}

func (s *Server) nextChange() <-chan struct{} {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.changed == nil {
		s.changed = make(chan struct{})
	}
	return s.changed
}

// Serve answers a window's calls, each in a goroutine of its own, until it hangs up.
func (s *Server) Serve(window io.ReadWriteCloser, k *kiosk.Kiosk, devices any) {
	server := rpc.NewServer()
	_ = server.RegisterName("Kiosk", service{s, k, devices}) // fails only for a type without methods
	server.ServeCodec(jsonrpc.NewServerCodec(window))
}

type service struct {
	server  *Server
	kiosk   *kiosk.Kiosk
	devices any
}

// Next waits for a snapshot that is newer than the given revision.
func (s service) Next(revision uint64, reply *Scene) error {
	for {
		changed := s.server.nextChange()
		if next := s.kiosk.Snapshot(); next.Revision > revision {
			*reply = *sceneOf(next)
			return nil
		}
		<-changed
	}
}

func (s service) Call(request Request, reply *Reply) error {
	*reply = s.answer(request)
	return nil
}

func (s service) SeeWindows(windows []Window, _ *struct{}) error {
	all := make([]kiosk.Window, len(windows))
	for i, w := range windows {
		all[i] = kiosk.Window(w)
	}
	s.kiosk.SeeWindows(all)
	return nil
}

func (s service) Logo(_ struct{}, reply *Logo) error {
	reply.Content, reply.MediaType = s.kiosk.Logo()
	return nil
}
