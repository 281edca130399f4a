package console

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"
)

// Serve answers on listener until ctx is done. Without a TLS config it serves only on loopback.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler, config *tls.Config) error {
	defer listener.Close()
	if config == nil && !isLoopback(hostOf(listener.Addr().String())) {
		return fmt.Errorf("the console would send passwords in the clear on %s: give it a certificate, or an address on 127.0.0.1", listener.Addr())
	}
	open := connections{from: make(map[string]int)}
	server := &http.Server{
		Handler: handler, TLSConfig: config, ConnState: open.count, MaxHeaderBytes: largestHeader,
		ReadHeaderTimeout: patience / 2, ReadTimeout: patience, WriteTimeout: longestAnswer, IdleTimeout: time.Minute,
		HTTP2:    &http.HTTP2Config{MaxConcurrentStreams: 64},
		ErrorLog: slog.NewLogLogger(slog.Default().Handler(), slog.LevelDebug), // or anyone could fill the log with failed handshakes
	}
	stopped := make(chan struct{})
	defer context.AfterFunc(ctx, func() {
		defer close(stopped)
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
		defer cancel()
		if server.Shutdown(grace) != nil {
			_ = server.Close() // what it could not close ends with the process
		}
	})()
	var err error
	if config == nil {
		err = server.Serve(listener)
	} else {
		err = server.ServeTLS(listener, "", "")
	}
	if !errors.Is(err, http.ErrServerClosed) {
		return fmt.Errorf("serve the console: %w", err)
	}
	<-stopped
	return nil
}

// connections hangs up on those that are past the limits, rather than leave them waiting.
type connections struct {
	mu   sync.Mutex
	all  int
	from map[string]int
}

func (c *connections) count(conn net.Conn, state http.ConnState) {
	c.mu.Lock()
	defer c.mu.Unlock()
	address := hostOf(conn.RemoteAddr().String())
	switch state {
	case http.StateNew:
		c.all++
		if c.from[address]++; c.all > mostConnections || c.from[address] > mostFromOneAddress {
			_ = conn.Close() // it is counted out like any other
		}
	case http.StateClosed, http.StateHijacked:
		c.all--
		if c.from[address]--; c.from[address] == 0 {
			delete(c.from, address)
		}
	case http.StateActive, http.StateIdle:
	}
}
