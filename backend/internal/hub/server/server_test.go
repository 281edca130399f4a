package server_test

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"net/http"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coder/websocket"

	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/sqlstore/sqltest"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A rawTerminal speaks the protocol by hand, so that it can break it.
type rawTerminal struct {
	*wire.Conn
	heard  chan string // the methods that the hub has called
	closed chan struct{}
}

func clientOf(h *hub.Hub, own *tls.Certificate) *http.Client {
	return &http.Client{Transport: &http.Transport{TLSClientConfig: pki.TerminalTLS(pki.Fingerprint(h.Authority.Certificate.RawSubjectPublicKeyInfo), own)}}
}

func join(t *testing.T, h *hub.Hub, name string) *tls.Certificate {
	key, token := pki.NewKey(), must(wire.ParseToken(hubtest.Token(t, h, "127.0.0.1:1")))
	joined := must(h.Join(t.Context(), wire.JoinRequest{Secret: token.Secret, Name: name, Request: must(pki.NewRequest(key)), Now: h.Now()}))
	return &tls.Certificate{Certificate: [][]byte{joined.Terminal}, PrivateKey: key}
}

func dial(t *testing.T, h *hub.Hub, address string, own *tls.Certificate) (rawTerminal, error) {
	socket, _, err := websocket.Dial(t.Context(), "wss://"+address+wire.LinkPath, &websocket.DialOptions{HTTPClient: clientOf(h, own)})
	if err != nil {
		return rawTerminal{}, err
	}
	r := rawTerminal{wire.NewConn(socket, wire.MostFromHub), make(chan string, 10), make(chan struct{})}
	go func() {
		defer close(r.closed)
		_ = r.Serve(t.Context(), func(_ context.Context, method string, _ json.RawMessage) (any, error) {
			r.heard <- method
			return struct{}{}, nil
		})
	}()
	return r, nil
}

func greet(t *testing.T, h *hub.Hub, address string, own *tls.Certificate, status wire.Status) rawTerminal {
	r := must(dial(t, h, address, own))
	must(wire.SayHello.Call(t.Context(), r.Conn, wire.Hello{Status: status}))
	r.expect(t, "configure")
	return r
}

func (r rawTerminal) expect(t *testing.T, want string) {
	t.Helper()
	got := "nothing"
	select {
	case got = <-r.heard:
	case <-r.closed:
		got = "hang up"
	case <-time.After(time.Minute):
	}
	if got != want {
		t.Fatalf("the hub did %s, want %s", got, want)
	}
}

func TestChangesThroughAnyHubReachTheTerminal(t *testing.T) {
	t.Parallel()
	sqltest.Each(t, func(t *testing.T, database string) {
		h := hubtest.New(t, database)
		other := hubtest.Another(t, h)
		here, there, own, ctx := hubtest.Serve(t, h, ""), hubtest.Serve(t, other, ""), join(t, h, "A"), t.Context()
		desk, first := other.Desk(hub.Operator), greet(t, h, here.Address, own, wire.Status{})

		sent := must(desk.Send(ctx, hub.Order{Kind: wire.Message, Text: "Hello"}, hub.Target{Terminal: "A"}))
		if first.expect(t, "obey"); must(desk.Await(ctx, sent[0].ID)).State != hub.Done {
			t.Error("the answer was lost")
		}
		must(0, desk.SetOutOfOrder(ctx, "A", true))
		first.expect(t, "configure")

		second := greet(t, h, there.Address, own, wire.Status{})
		first.expect(t, "hang up")
		must(0, h.Desk(hub.Operator).Revoke(ctx, "A"))
		second.expect(t, "hang up")
		if _, err := wire.SayHello.Call(ctx, must(dial(t, h, here.Address, own)).Conn, wire.Hello{}); !errors.Is(err, hub.ErrRevoked) {
			t.Error(err)
		}
	})
}

func TestPingsKeepASeatAndSilenceLosesIt(t *testing.T) {
	t.Parallel()
	h, ctx := hubtest.New(t, ""), t.Context()
	var passed atomic.Int64
	h.Now = func() time.Time { return time.Now().Add(time.Duration(passed.Load())) }
	s := hubtest.Serve(t, h, "")
	r := greet(t, h, s.Address, join(t, h, "A"), wire.Status{State: "active", Visit: &wire.Event{Visit: "guest"}})
	seated := func() bool { return must(h.Desk(hub.Operator).Occupant(ctx, "A")) != nil }
	for range 5 {
		passed.Add(int64(wire.Heartbeat))
		must(0, errors.Join(r.Ping(ctx), s.Beat()))
	}
	if !seated() {
		t.Fatal("a terminal that pings lost its seat")
	}
	passed.Add(int64(wire.Lease))
	must(0, s.Beat())
	if r.expect(t, "hang up"); seated() {
		t.Fatal("a silent terminal kept its seat")
	}
}

func TestAPingCountsOnceTheDatabaseIsBack(t *testing.T) {
	t.Parallel()
	h, ctx := hubtest.New(t, ""), t.Context()
	var passed atomic.Int64
	h.Now = func() time.Time { return time.Now().Add(time.Duration(passed.Load())) }
	s := hubtest.Serve(t, h, "")
	r := greet(t, h, s.Address, join(t, h, "A"), wire.Status{State: "active", Visit: &wire.Event{Visit: "guest"}})
	must(h.Home.DB.Exec(ctx, `ALTER TABLE servers RENAME TO away`))
	passed.Add(int64(wire.Lease - hub.BeatEvery))
	if must(0, r.Ping(ctx)); s.Beat() == nil {
		t.Fatal("the beat did not fail")
	}
	must(h.Home.DB.Exec(ctx, `ALTER TABLE away RENAME TO servers`))
	passed.Add(int64(2 * hub.BeatEvery))
	if must(0, s.Beat()); must(h.Desk(hub.Operator).Occupant(ctx, "A")) == nil {
		t.Fatal("a terminal that was heard 10 seconds ago lost its seat")
	}
}

func TestAHangUpCountsOnceTheDatabaseIsBack(t *testing.T) {
	t.Parallel()
	h, ctx := hubtest.New(t, ""), t.Context()
	s := hubtest.Serve(t, h, "")
	r := greet(t, h, s.Address, join(t, h, "A"), wire.Status{State: "locked"})
	must(h.Home.DB.Exec(ctx, `CREATE TRIGGER full BEFORE UPDATE OF link ON terminals BEGIN SELECT RAISE(FAIL, 'full'); END`))
	r.Close()
	for limit := time.Now().Add(time.Minute); s.Beat() == nil; runtime.Gosched() {
		if time.Now().After(limit) {
			t.Fatal("no beat tried again")
		}
	}
	must(h.Home.DB.Exec(ctx, `DROP TRIGGER full`))
	if must(0, s.Beat()); must(h.Desk(hub.Operator).Terminal(ctx, "A")).Online {
		t.Error("the terminal still seems online")
	}
}

func TestPortRefusesStrangersAndFloods(t *testing.T) {
	t.Parallel()
	h, ctx := hubtest.New(t, ""), t.Context()
	s := hubtest.Serve(t, h, "")
	if _, err := dial(t, h, s.Address, nil); err == nil || !strings.Contains(err.Error(), "403") {
		t.Errorf("a link without a certificate: %v", err)
	}
	r := must(dial(t, h, s.Address, join(t, h, "A")))
	if _, err := wire.Check.Call(ctx, r.Conn, wire.Credentials{}); !errors.Is(err, problem.ErrNotAllowed) {
		t.Errorf("a call before hello: %v", err)
	}
	var err error
	for i := 0; i < 100_000 && !errors.Is(err, problem.ErrBusy); i++ {
		_, err = wire.Leave.Call(ctx, r.Conn, struct{}{})
	}
	if !errors.Is(err, problem.ErrBusy) {
		t.Errorf("a flood of calls: %v", err)
	}

	web := clientOf(h, nil)
	post := func(body string) string {
		reply := must(web.Post("https://"+s.Address+wire.JoinPath, "application/json", strings.NewReader(body)))
		defer reply.Body.Close()
		var p problem.Problem
		must(0, json.NewDecoder(reply.Body).Decode(&p))
		return p.Code
	}
	if code := post(`{"name": "` + strings.Repeat("a", wire.MostFromTerminal) + `"}`); code != "malformed" {
		t.Errorf("an oversized join: %s", code)
	}
	code := ""
	for i := 0; i < 1000 && code != "busy"; i++ {
		code = post(`{}`)
	}
	if code != "busy" {
		t.Errorf("a flood of joins: %s", code)
	}
}
