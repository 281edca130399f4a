package session

import (
	"slices"
	"testing"
	"time"
)

const (
	ms  = time.Millisecond
	sec = time.Second
)

func newSeat(p Policy) *Seat {
	seat := new(Seat)
	seat.SetPolicy(0, p)
	return seat
}

func TestSeatWithoutPolicyStaysLocked(t *testing.T) {
	var seat Seat
	if id := seat.Start(0, Terms{}); seat.TTL(0, id) != 0 {
		t.Fatal("the zero Seat opened")
	}
}

func TestStateAndTTLAtEachBoundary(t *testing.T) {
	usual := Policy{Idle: 60 * sec, Warn: 10 * sec}
	for name, c := range map[string]struct {
		policy Policy
		terms  Terms
		at     time.Duration
		state  State
		ttl    int
		notice Reason
	}{
		"before the warning":    {policy: usual, at: 50*sec - 1, state: Active, ttl: 11},
		"at the warning":        {policy: usual, at: 50 * sec, state: Warning, ttl: 10},
		"before the deadline":   {policy: usual, at: 60*sec - 1, state: Warning, ttl: 1},
		"at the deadline":       {policy: usual, at: 60 * sec, notice: Idle},
		"warning off":           {policy: Policy{Idle: 60 * sec}, at: 60*sec - 1, state: Active, ttl: 1},
		"before half time":      {policy: Policy{Idle: 10 * sec, Warn: 60 * sec}, at: 5*sec - 1, state: Active, ttl: 6},
		"at half time":          {policy: Policy{Idle: 10 * sec, Warn: 60 * sec}, at: 5 * sec, state: Warning, ttl: 5},
		"own longer timeout":    {policy: usual, terms: Terms{Idle: 90 * sec}, at: 70 * sec, state: Active, ttl: 20},
		"own shorter timeout":   {policy: usual, terms: Terms{Idle: 8 * sec}, at: 3 * sec, state: Active, ttl: 5},
		"no warning of a limit": {policy: Policy{Idle: 60 * sec, Warn: 10 * sec, Limit: 55 * sec}, at: 54 * sec, state: Active, ttl: 1},
		"at the limit":          {policy: Policy{Idle: 60 * sec, Limit: 55 * sec}, at: 55 * sec, notice: Limit},
		"at a further limit":    {policy: usual, terms: Terms{Limit: 5 * sec}, at: 5 * sec, notice: Limit},
		"idle, noticed late":    {policy: Policy{Idle: 60 * sec, Limit: 90 * sec}, at: time.Hour, notice: Idle},
	} {
		t.Run(name, func(t *testing.T) {
			seat := newSeat(c.policy)
			id := seat.Start(0, c.terms)
			state, ttl := seat.Status(c.at).State, seat.TTL(c.at, id)
			if state != c.state || ttl != c.ttl || seat.Notice() != c.notice {
				t.Fatalf("got %v, TTL %d, notice %q; want %v, %d, %q", state, ttl, seat.Notice(), c.state, c.ttl, c.notice)
			}
		})
	}
}

func TestInputCountsFromWhenItHappened(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec})
	id := seat.Start(0, Terms{})
	seat.Touch(30*sec, id, 20*sec)
	seat.Touch(31*sec, id, 10*sec) // overtaken by the report above
	if got := seat.Status(31 * sec).Deadline; got != 80*sec {
		t.Fatalf("deadline = %v, want 80s", got)
	}
}

func TestChangedTimeoutAppliesToTheRunningSession(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec})
	id := seat.Start(0, Terms{})
	seat.SetPolicy(10*sec, Policy{Idle: 20 * sec})
	if got := seat.TTL(10*sec, id); got != 10 {
		t.Fatalf("TTL = %d, want 10", got)
	}
	seat.SetPolicy(20*sec, Policy{Idle: time.Hour})
	if seat.TTL(20*sec, id) != 0 {
		t.Fatal("a longer timeout revived the session")
	}
}

func TestEachSessionEndsOnceWithItsReasonAndLength(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec})
	var got []Ending
	seat.OnEnd = func(e Ending) { got = append(got, e) }

	first := seat.Start(0, Terms{})
	seat.SignOut(time.Hour, first)
	second := seat.Start(time.Hour, Terms{})
	seat.End(time.Hour+sec, second, Staff)
	seat.Expire(time.Hour+2*sec, second)

	if want := []Ending{{first, Idle, 60 * sec}, {second, Staff, sec}}; !slices.Equal(got, want) {
		t.Fatalf("endings = %v, want %v", got, want)
	}
	if seat.Notice() != Staff {
		t.Fatalf("notice = %q, want the first reason to stand", seat.Notice())
	}
}

func TestTTLAndTouchAllocateNothing(t *testing.T) {
	seat := newSeat(Policy{Idle: time.Hour})
	id := seat.Start(0, Terms{})
	if n := testing.AllocsPerRun(100, func() { seat.Touch(sec, id, sec); seat.TTL(sec, id) }); n != 0 {
		t.Fatalf("%v allocations", n)
	}
}

func BenchmarkTTL(b *testing.B) {
	seat := newSeat(Policy{Idle: time.Hour})
	id := seat.Start(0, Terms{})
	b.ReportAllocs()
	for b.Loop() {
		seat.TTL(sec, id)
	}
}

func BenchmarkTouch(b *testing.B) {
	seat := newSeat(Policy{Idle: time.Hour})
	id := seat.Start(0, Terms{})
	b.ReportAllocs()
	for b.Loop() {
		seat.Touch(sec, id, sec)
	}
}
