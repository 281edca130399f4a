package server

import (
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"net/netip"
	"sync"

	"golang.org/x/time/rate"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// An address may have this many joins refused at once, and then one a second.
const refusedJoins = 20

// joinLimiter slows the addresses whose joins are refused. A room that joins at once is not slowed.
type joinLimiter struct {
	mu       sync.Mutex
	refusals map[netip.Addr]*rate.Limiter
}

func (j *joinLimiter) of(address netip.Addr) *rate.Limiter {
	const mostAddresses = 10_000
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.refusals == nil || len(j.refusals) >= mostAddresses {
		j.refusals = make(map[netip.Addr]*rate.Limiter)
	}
	if j.refusals[address] == nil {
		j.refusals[address] = rate.NewLimiter(1, refusedJoins)
	}
	return j.refusals[address]
}

func (s *Server) join(w http.ResponseWriter, r *http.Request) {
	refusals := s.joins.of(addressOf(r))
	if refusals.Tokens() < 1 {
		refuse(w, http.StatusTooManyRequests, problem.Refuse("busy", "too many joins from this address were refused: wait a few seconds"))
		return
	}
	var request wire.JoinRequest
	var joined wire.Joined
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, wire.MostFromTerminal)).Decode(&request)
	if err != nil { // which could quote the secret
		err = problem.Refuse("malformed", "that is not a request to join, or is over %d KB: use `carrel hub join`", wire.MostFromTerminal>>10)
	} else {
		joined, err = s.hub.Join(r.Context(), request)
	}
	if err != nil {
		refusals.Allow()
		refuse(w, http.StatusBadRequest, err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(joined) // the terminal can ask again
}

func refuse(w http.ResponseWriter, status int, err error) {
	p := problem.Of(forTerminal(err))
	if p.Code == problem.Internal || errors.Is(err, sqlstore.ErrUnavailable) {
		slog.Error("answer a terminal", "err", err)
		status = http.StatusServiceUnavailable
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(p)
}

// forTerminal puts a failure of the database as an outage, which is all that a patron needs to know.
func forTerminal(err error) error {
	if errors.Is(err, sqlstore.ErrUnavailable) {
		return problem.Refuse("unavailable", "the hub cannot use its database: run `carrel-hub doctor` on its machine")
	}
	return err
}

func addressOf(r *http.Request) netip.Addr {
	address, _ := netip.ParseAddrPort(r.RemoteAddr)
	return address.Addr().Unmap()
}
