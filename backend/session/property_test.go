package session

import (
	"flag"
	"os"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the command line can still override these
	_ = flag.Set("rapid.checks", "500")
	os.Exit(m.Run())
}

// The model knows one rule: a session is live until the first moment at which
// it has been idle too long or has run too long.
type model struct {
	seat   *Seat
	policy Policy
	ids    []ID

	clock, latest    time.Duration // the clock may jump back; latest is its highest reading
	start, lastInput time.Duration
	live             ID
}

func span(t *rapid.T, label string, from, to int) time.Duration {
	return time.Duration(rapid.IntRange(from, to).Draw(t, label)) * 500 * ms
}

func drawPolicy(t *rapid.T) Policy {
	return Policy{Idle: span(t, "idle", 1, 20), Warn: span(t, "warn", 0, 20), Limit: span(t, "limit", 0, 60)}
}

func (m *model) deadline() time.Duration {
	if m.policy.Limit == 0 {
		return m.lastInput + m.policy.Idle
	}
	return min(m.lastInput+m.policy.Idle, m.start+m.policy.Limit)
}

// call moves the clock, unseen by the seat, and picks any session to speak for.
func (m *model) call(t *rapid.T) ID {
	m.clock += span(t, "jump", -10, 12)
	m.latest = max(m.latest, m.clock)
	m.expire()
	return m.ids[len(m.ids)-1-rapid.IntRange(0, min(2, len(m.ids)-1)).Draw(t, "sessions ago")]
}

func (m *model) expire() {
	if m.latest >= m.deadline() {
		m.live = 0
	}
}

func (m *model) SignIn(t *rapid.T) {
	m.call(t)
	m.live, m.start, m.lastInput = m.seat.Start(m.clock, Terms{}), m.latest, m.latest
	m.ids = append(m.ids, m.live)
}

func (m *model) Input(t *rapid.T) {
	id := m.call(t)
	at := m.clock - span(t, "age", -4, 20)
	m.seat.Touch(m.clock, id, at)
	if id == m.live && at > m.lastInput {
		m.lastInput = min(at, m.latest)
	}
}

func (m *model) Poll(t *rapid.T) {
	id := m.call(t)
	ttl := time.Duration(m.seat.TTL(m.clock, id)) * sec
	var left time.Duration
	if id != 0 && id == m.live {
		left = m.deadline() - m.latest
	}
	if ttl < left || ttl >= left+sec {
		t.Fatalf("TTL = %v with %v left", ttl, left)
	}
}

func (m *model) End(t *rapid.T) {
	id := m.call(t)
	if rapid.Bool().Draw(t, "by the page") {
		m.seat.Expire(m.clock, id)
	} else {
		m.seat.SignOut(m.clock, id)
	}
	if id == m.live {
		m.live = 0
	}
}

func (m *model) ChangePolicy(t *rapid.T) {
	m.call(t)
	m.policy = drawPolicy(t)
	m.seat.SetPolicy(m.clock, m.policy)
	m.expire()
}

func (m *model) Check(t *rapid.T) {
	st := m.seat.Status(m.clock)
	if st.ID != m.live || m.live != 0 && st.Deadline != m.deadline() {
		t.Fatalf("status = %+v, want session %d until %v", st, m.live, m.deadline())
	}
}

func TestNoOrderOfCallsRevivesOrProlongs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		policy := drawPolicy(t)
		t.Repeat(rapid.StateMachineActions(&model{seat: newSeat(policy), policy: policy, ids: []ID{0}}))
	})
}
