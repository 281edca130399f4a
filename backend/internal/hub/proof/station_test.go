//go:build linux

package proof

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/sim"
	"carrel/backend/internal/problem"
	"carrel/backend/session"
)

const (
	idleTimeout = 5 * time.Second
	// latestLock is loose, for a busy machine. A lock that waited for the hub would not come at all.
	latestLock = 2 * time.Second
)

var faultSettings = map[string]string{"idle_timeout": idleTimeout.String(), "warn_before": "1s", "daily_limit": "12h"}

// A station is a terminal with its network, which writes what it sees in a history. One goroutine uses it.
type station struct {
	*sim.Terminal
	t       *testing.T
	network *proxy
	history *history
	endings chan ending

	visit    visit
	unstored []release
}

type ending struct {
	sim.Ending
	at time.Time // before it is reported
}

// A release waits in the terminal's outbox.
type release struct {
	operation
	since time.Time
}

func newStation(t *testing.T, l *library, h *history) *station {
	s := &station{t: t, network: newProxy(t), history: h, endings: make(chan ending, 1)}
	s.Terminal = l.join(s.network, func(e sim.Ending) { s.endings <- ending{e, time.Now()} })
	return s
}

// signIn returns the code of the refusal, or "" once a visit is running.
func (s *station) signIn(c admission.Credentials) (code string) {
	s.settled()
	asked, isPass := time.Now(), strings.HasPrefix(c.Card, "00")
	id, err := s.SignIn(s.t.Context(), c)
	if err != nil {
		code = problem.Of(err).Code
	}
	switch code {
	case "":
		s.history.add(operation{admitted, c.Card, id}, asked)
		s.visit = visit{id: id, card: c.Card, isPass: isPass, asked: asked}
	case hub.Elsewhere, "pass_spent":
		s.history.add(operation{refused, c.Card, ""}, asked)
	case "unavailable":
		id = strconv.FormatInt(asked.UnixNano(), 36)
		s.history.add(operation{unknown, c.Card, id}, asked)
		s.unstored = append(s.unstored, release{operation{released, c.Card, id}, time.Now()})
	default:
		s.t.Errorf("a sign-in failed with %s: %v", code, err)
	}
	switch {
	case code != "":
		s.history.note(code)
	case isPass:
		s.history.note("pass")
	default:
		s.history.note("card")
	}
	return code
}

// settled reports whether the terminal is online, and the hub has stored all that it had to say.
func (s *station) settled() bool {
	if link := s.Link(); !link.Online || link.Waiting > 0 {
		return false
	}
	for _, r := range s.unstored {
		s.history.add(r.operation, r.since)
	}
	s.unstored = nil
	return true
}

func (s *station) signOut() {
	s.SignOut()
	s.awaitEnd()
}

// walkAway leaves a visit that has just begun to end by itself, with the hub out of reach.
func (s *station) walkAway() {
	began := time.Now()
	s.network.set(blackHoled)
	defer s.network.set(working)
	e := s.awaitEnd()
	if e.Reason != session.Idle || e.at.Sub(s.visit.asked) < idleTimeout || e.at.Sub(began) > idleTimeout+latestLock {
		s.t.Errorf("an idle visit ended after %v, by %q; want %v", e.at.Sub(began), e.Reason, idleTimeout)
	}
	s.history.note("idle lock")
}

// losePower ends a visit of under a minute, of which the terminal has stored only the start.
func (s *station) losePower() {
	since := time.Now()
	s.SwitchOff()
	if len(s.endings) > 0 { // it timed out first
		s.awaitEnd()
	} else {
		s.record(since, 0)
	}
	if err := s.SwitchOn(); err != nil {
		s.t.Error(err)
	}
	s.history.note("power cut")
}

func (s *station) awaitEnd() (e ending) {
	select {
	case e = <-s.endings:
		s.record(e.at, e.Length)
	case <-time.After(patience):
		s.t.Errorf("visit %s never ended", s.visit.id)
	}
	if e.Late > latestLock {
		s.t.Errorf("visit %s locked %v late", s.visit.id, e.Late)
	}
	return e
}

// record takes a time before which the hub cannot have heard of the end.
func (s *station) record(since time.Time, length time.Duration) {
	s.visit.ended, s.visit.length = time.Now(), length
	s.history.addVisit(s.visit)
	if !s.visit.isPass {
		s.unstored = append(s.unstored, release{operation{released, s.visit.card, s.visit.id}, since})
	}
}
