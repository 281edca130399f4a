package client

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"time"

	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

const (
	// connectPatience is short, so that an address that is dead holds up the next one little.
	connectPatience   = 4 * time.Second
	handshakePatience = 10 * time.Second
	// callPatience has room for a small hub at which a whole library signs in at once.
	callPatience = 30 * time.Second
)

// Options are what joining and a link have in common.
type Options struct {
	Storage Storage
	Machine wire.Machine // see [ThisMachine]
	Release string
	// Dial, if set, replaces the network.
	Dial func(ctx context.Context, network, address string) (net.Conn, error)
	// Uptime, if set, replaces Go's monotonic clock, which stops during suspend.
	Uptime func() time.Duration
	// OnChange, if set, is called when a link has come up, each time that it fails, and when its outlook changes.
	OnChange func()
}

// httpClient uses no proxy, and follows no redirect: a terminal talks to the addresses in its token alone.
func (o Options) httpClient(config *tls.Config) *http.Client {
	dial := o.Dial
	if dial == nil {
		dial = (&net.Dialer{Timeout: connectPatience, KeepAlive: -1}).DialContext
	}
	return &http.Client{
		Transport:     &http.Transport{DialContext: dial, TLSClientConfig: config, TLSHandshakeTimeout: handshakePatience, DisableKeepAlives: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// refusalIn returns what a hub meant by an answer that is not a success.
func refusalIn(answer *http.Response) error {
	var p problem.Problem
	if json.NewDecoder(io.LimitReader(answer.Body, wire.MostFromTerminal)).Decode(&p) != nil || p.Code == "" {
		return fmt.Errorf("it answered %d %s", answer.StatusCode, http.StatusText(answer.StatusCode))
	}
	return &problem.Error{Problem: p}
}

// codeOf returns the code of a hub's refusal, and nothing for any other error.
func codeOf(err error) string {
	if refusal, ok := errors.AsType[*problem.Error](err); ok {
		return refusal.Code
	}
	return ""
}

// explain turns a failure at an address into its cause and its fix.
func explain(address string, err error) error {
	netErr, _ := errors.AsType[*net.OpError](err)
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	switch code := codeOf(err); {
	case code == problem.Internal:
		return fmt.Errorf("the hub at %s has a fault: run `carrel-hub doctor` there", address)
	case code == codeOf(problem.ErrBusy):
		return fmt.Errorf("the hub at %s is busy: try again in a moment", address)
	case code != "":
		return err
	case errors.Is(err, pki.ErrWrongHub):
		return fmt.Errorf("%s: %w, as its certificate is from another CA: check the address, or if the hub was set up anew, join with a new token", address, pki.ErrWrongHub)
	case notTLS || errors.Is(err, http.ErrSchemeMismatch):
		return fmt.Errorf("%s is not a hub's port for terminals: make a token with the address that `carrel-hub serve` has as --listen", address)
	case netErr != nil && netErr.Op == "remote error" && strings.Contains(netErr.Error(), "certificate"):
		return fmt.Errorf("the hub at %s refuses this terminal's certificate (%w): check the hub's clock, or join with a new token", address, netErr.Err)
	case netErr != nil:
		err = netErr.Err
	case errors.Is(err, context.DeadlineExceeded):
		err = errors.New("it took too long")
	}
	return fmt.Errorf("no answer from %s (%w): check that `carrel-hub serve` is running there, and that the network and its firewalls let this terminal through", address, err)
}
