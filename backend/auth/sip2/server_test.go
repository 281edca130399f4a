package sip2

import (
	"bufio"
	"crypto/tls"
	"fmt"
	"io"
	"net"
	"strings"
	"sync"
	"testing"

	"carrel/backend/settings"
)

const (
	healthy = "64  Y           00020270301    120000000000000000000000000000AOmain|AA417|AEVance, Tilda|BLY|CQY|"
	online  = "98YYYYNN10000520270301    1200002.00AOmain|"
)

// A server is a library system on loopback that can be made to misbehave.
type server struct {
	// Each of these may be set before start.
	answers map[string]string                 // by the request's code; the usual ones are filled in
	greet   func(io.Writer, *bufio.Reader)    // runs first on each connection
	write   func(conn net.Conn, reply string) // sends the reply about the patron
	tls     *tls.Config

	mu       sync.Mutex
	requests []string
}

func (s *server) start(t *testing.T) Client {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			if s.tls != nil {
				conn = tls.Server(conn, s.tls)
			}
			go s.serve(conn)
		}
	}()
	client := Client{settings.Defaults().SIP2}
	client.Address, client.User, client.Password, client.Location, client.Institution = listener.Addr().String(), "kiosk", "secret", "MAIN", "main"
	return client
}

func (s *server) serve(conn net.Conn) {
	defer conn.Close()
	in := bufio.NewReader(conn)
	if s.greet != nil {
		s.greet(conn, in)
	}
	for request, err := in.ReadString('\r'); err == nil; request, err = in.ReadString('\r') {
		s.mu.Lock()
		s.requests = append(s.requests, request)
		s.mu.Unlock()

		request = strings.Trim(request, "\r\n")
		reply, set := s.answers[request[:2]]
		if !set {
			reply = map[string]string{"93": "941", "99": online, "63": healthy, "97": healthy, "35": "36Y20270301    120000AOmain|"}[request[:2]]
		}
		if i := strings.LastIndex(request, "AY"); i >= 0 && reply != "96" {
			reply += request[i:i+3] + "AZ"
			sum := 0
			for _, b := range []byte(reply) {
				sum += int(b)
			}
			reply += fmt.Sprintf("%04X", 65536-sum%65536)
		}
		if s.write != nil && request[:2] == "63" {
			s.write(conn, reply+"\r\n")
		} else {
			_, _ = io.WriteString(conn, reply+"\r\n")
		}
	}
}

func (s *server) heard() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.requests
}
