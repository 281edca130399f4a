package client

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"encoding/json"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coder/websocket"

	"carrel/backend/auth"
	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// pass lets the fake clock run, and everything settle.
func pass(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

// A script is how the fake hub behaves, and what it has heard.
type script struct {
	ahead   time.Duration // its clock
	renew   bool
	verdict wire.Verdict
	refuse  map[string]error         // by method, or "join"
	slow    map[string]time.Duration // by method
	drop    string                   // a method after which it hangs up without an answer
	dead    map[string]bool          // addresses that refuse connections
	silent  map[string]bool          // addresses that lose all that is sent to them

	conn     *wire.Conn
	dials    int
	calls    []string
	keys     []string // that asked to join
	events   []wire.Event
	statuses []wire.Status
}

// A fakeHub speaks the protocol at the addresses a:1 and b:1, in memory, so that it runs on a fake clock.
type fakeHub struct {
	authority *pki.Authority
	accepted  chan net.Conn
	closed    <-chan struct{}
	mu        sync.Mutex
	script    script
}

func newHub(t *testing.T) *fakeHub {
	certificate, key, err := pki.NewAuthority(time.Now())
	h := &fakeHub{authority: must(pki.ParseAuthority(must(certificate, err), key)), accepted: make(chan net.Conn), closed: t.Context().Done()}
	routes := http.NewServeMux()
	routes.HandleFunc(wire.JoinPath, h.join)
	routes.HandleFunc(wire.LinkPath, func(w http.ResponseWriter, r *http.Request) {
		conn := wire.NewConn(must(websocket.Accept(w, r, nil)), wire.MostFromTerminal)
		h.with(func(s *script) { s.conn = conn })
		_ = conn.Serve(t.Context(), h.answer)
	})
	server := &http.Server{Handler: routes, ErrorLog: log.New(io.Discard, "", 0)}
	go func() { _ = server.Serve(tls.NewListener(h, must(h.authority.HubTLS()))) }()
	t.Cleanup(func() { pass(time.Minute) })
	return h
}

func (h *fakeHub) with(change func(*script)) {
	h.mu.Lock()
	defer h.mu.Unlock()
	change(&h.script)
}

func (h *fakeHub) now() (s script) {
	synctest.Wait()
	h.with(func(current *script) { s = *current })
	return s
}

func (h *fakeHub) token() string {
	return wire.Token{Addresses: []string{"a:1", "b:1"}, CA: pki.Fingerprint(h.authority.Certificate.RawSubjectPublicKeyInfo), Secret: "SECRET"}.Encode()
}

func (h *fakeHub) Accept() (net.Conn, error) {
	select {
	case conn := <-h.accepted:
		return conn, nil
	case <-h.closed:
		return nil, net.ErrClosed
	}
}
func (h *fakeHub) Close() error   { return nil }
func (h *fakeHub) Addr() net.Addr { return &net.TCPAddr{} }

// dial returns a connection with a buffer each way, as a network has.
func (h *fakeHub) dial(_ context.Context, _, address string) (net.Conn, error) {
	var dead bool
	if h.with(func(s *script) { s.dials, dead = s.dials+1, s.dead[address] }); dead {
		return nil, &net.OpError{Op: "dial", Err: errors.New("connection refused")}
	}
	terminal, near := net.Pipe()
	far, hub := net.Pipe()
	carry := func(to, from net.Conn) {
		packets := make(chan []byte, 1000)
		go func() {
			defer to.Close()
			for packet := range packets {
				_, _ = to.Write(packet)
			}
		}()
		defer close(packets)
		buffer := make([]byte, 1<<16)
		for n, err := from.Read(buffer); err == nil; n, err = from.Read(buffer) {
			h.with(func(s *script) {
				if !s.silent[address] {
					packets <- slices.Clone(buffer[:n])
				}
			})
		}
	}
	go carry(far, near)
	go carry(near, far)
	select {
	case h.accepted <- hub:
	case <-h.closed:
		hub.Close()
	}
	return terminal, nil
}

func (h *fakeHub) sign(request []byte) wire.Certificates {
	return wire.Certificates{Terminal: must(h.authority.SignTerminal("T", must(pki.ParseRequest(request)), time.Now())), CA: h.authority.Certificate.Raw}
}

func (h *fakeHub) join(w http.ResponseWriter, r *http.Request) {
	var request wire.JoinRequest
	_ = json.NewDecoder(r.Body).Decode(&request)
	h.with(func(s *script) {
		s.keys = append(s.keys, string(must(pki.ParseRequest(request.Request)).RawSubjectPublicKeyInfo))
		var reply any = wire.Joined{Certificates: h.sign(request.Request), Config: wire.Config{Version: "1", Name: request.Name}}
		if err := s.refuse["join"]; err != nil {
			w.WriteHeader(http.StatusForbidden)
			reply = problem.Of(err)
		}
		_ = json.NewEncoder(w).Encode(reply)
	})
}

func (h *fakeHub) answer(ctx context.Context, method string, in json.RawMessage) (out any, err error) {
	var before script
	h.with(func(s *script) { s.calls, before = append(s.calls, method), *s })
	if sleep(ctx, before.slow[method]); before.drop == method {
		before.conn.Close()
	}
	if err := before.refuse[method]; err != nil {
		return nil, err
	}
	h.with(func(s *script) {
		switch method {
		case "hello":
			s.statuses = append(s.statuses, decode[wire.Hello](in).Status)
			out = wire.Welcome{Now: time.Now().Add(s.ahead), Renew: s.renew, Verdict: s.verdict}
		case "status":
			s.statuses, out = append(s.statuses, decode[wire.Status](in)), s.verdict
		case "check":
			out = wire.Ticket{Visit: rand.Text(), Sealed: "sealed", Origin: auth.Local, Name: "Ada"}
		case "take":
			out = wire.Seat{UsedBefore: time.Minute}
		case "report":
			events := decode[[]wire.Event](in)
			if s.events = append(s.events, events...); len(events) > wire.MostEvents {
				panic("too many events")
			}
		case "renew":
			out = h.sign(decode[wire.Renewal](in).Request)
		}
	})
	return out, nil
}

func decode[T any](in json.RawMessage) (value T) {
	err := json.Unmarshal(in, &value)
	return must(value, err)
}

// A fakeTerminal notes what its link asks of it.
type fakeTerminal struct {
	*Link
	stop func()

	mu      sync.Mutex
	current wire.Status
	heard   []string
}

func (h *fakeHub) joined(t *testing.T) Options {
	o := Options{Storage: new(Memory), Dial: h.dial}
	must(Join(t.Context(), o, h.token(), "PC 1"))
	return o
}

func start(t *testing.T, o Options) *fakeTerminal {
	ctx, cancel := context.WithCancel(t.Context())
	f := &fakeTerminal{current: wire.Status{State: "locked"}, stop: func() { cancel(); synctest.Wait() }}
	f.Link = must(Open(o, f))
	go f.Run(ctx)
	synctest.Wait()
	return f
}

func (f *fakeTerminal) show(s wire.Status) {
	f.mu.Lock()
	f.current = s
	f.mu.Unlock()
	f.Changed()
	synctest.Wait()
}

func (f *fakeTerminal) Status() wire.Status {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.current
}

func (f *fakeTerminal) hear(what string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.heard = append(f.heard, what)
}

func (f *fakeTerminal) Configure(c wire.Config)           { f.hear("config " + c.Version) }
func (f *fakeTerminal) Obey(c wire.Command) error         { f.hear(c.ID); return nil }
func (f *fakeTerminal) Heed(visit string, v wire.Verdict) { f.hear(visit + " " + string(v)) }
