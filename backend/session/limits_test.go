package session

import (
	"testing"
	"time"
)

func TestExtraTimeLengthensOnlyALimitThatIsSet(t *testing.T) {
	for limit, want := range map[time.Duration]time.Duration{0: Never, 100 * sec: 130 * sec} {
		seat := newSeat(Policy{Idle: time.Hour, Limit: limit})
		seat.Start(0, Terms{})
		if seat.SetTerms(sec, Terms{Extra: 30 * sec}); seat.Status(sec).HardEnd != want {
			t.Errorf("with a limit of %v: %+v", limit, seat.Status(sec))
		}
	}
}

func TestLongerRulesReviveNoSession(t *testing.T) {
	for name, lengthen := range map[string]func(*Seat){
		"SetTerms":  func(s *Seat) { s.SetTerms(60*sec, Terms{Idle: time.Hour}) },
		"SetPolicy": func(s *Seat) { s.SetPolicy(60*sec, Policy{Idle: time.Hour}) },
		"Revise":    func(s *Seat) { s.Revise(60*sec, Policy{Idle: time.Hour}, Terms{}) },
	} {
		seat := newSeat(Policy{Idle: 60 * sec})
		id := seat.Start(0, Terms{})
		if lengthen(seat); seat.TTL(60*sec, id) != 0 {
			t.Errorf("%s revived the session", name)
		}
	}
}

func TestShorterRulesLeaveTheWarningsTime(t *testing.T) {
	for name, c := range map[string]struct {
		policy Policy
		away   bool
		end    time.Duration
	}{
		"idle timeout": {Policy{Idle: 10 * sec, Warn: 20 * sec}, false, 105 * sec}, // the warning is half of it
		"limit":        {Policy{Idle: time.Hour, Warn: 20 * sec, Limit: 10 * sec}, false, 120 * sec},
		"time away":    {Policy{Idle: 10 * sec, Warn: 20 * sec}, true, 120 * sec},
	} {
		seat := newSeat(Policy{Idle: time.Hour, Away: time.Hour})
		if id := seat.Start(0, Terms{}); c.away {
			seat.StepAway(0, id)
		}
		if seat.Revise(100*sec, c.policy, Terms{}); seat.Status(100*sec).Deadline != c.end {
			t.Errorf("%s: %+v, want an end at %v", name, seat.Status(100*sec), c.end)
		}
	}
}

func TestIdlenessEndsASessionThatMayNotWait(t *testing.T) {
	for name, c := range map[string]struct {
		policy Policy
		terms  Terms
	}{
		"not asked for":  {policy: Policy{Idle: 60 * sec, Away: 100 * sec}},
		"no time away":   {policy: Policy{Idle: 60 * sec, AwayWhenIdle: true}},
		"no PIN to give": {Policy{Idle: 60 * sec, Away: 100 * sec, AwayWhenIdle: true}, Terms{NoPIN: true}},
	} {
		seat := newSeat(c.policy)
		seat.Start(0, c.terms)
		if st := seat.Status(60 * sec); st.State != Locked || seat.Unclaimed() {
			t.Errorf("%s: %+v, unclaimed: %v", name, st, seat.Unclaimed())
		}
	}
}

func TestHeldSessionIsKeptEvenWhereNobodyMayStepAway(t *testing.T) {
	for away, kept := range map[time.Duration]time.Duration{0: 10 * time.Minute, 100 * sec: 100 * sec} {
		seat := newSeat(Policy{Idle: 60 * sec, Away: away})
		seat.Start(0, Terms{})
		seat.Hold(0)
		if seat.Status(kept-1).State != Away || seat.Status(kept).State != Locked || seat.Notice() != Fault || !seat.Unclaimed() {
			t.Errorf("with %v away, it was not held for just %v; the notice is %q", away, kept, seat.Notice())
		}
	}
}

func TestTimeLeftByAChangeOfTheRulesDoesNotFollowAStepAwayOrBack(t *testing.T) {
	short := Policy{Idle: 40 * sec, Warn: 100 * sec, Away: 5 * sec}
	seat := newSeat(Policy{Idle: time.Hour})
	id := seat.Start(0, Terms{})
	seat.Revise(0, short, Terms{})
	if seat.StepAway(0, id); seat.Status(0).Deadline != 5*sec {
		t.Errorf("away: %+v", seat.Status(0))
	}
	seat.SetPolicy(0, Policy{Idle: time.Hour, Away: time.Hour})
	seat.Revise(0, short, Terms{})
	if seat.Resume(0); seat.Status(0).Deadline != 40*sec {
		t.Errorf("back: %+v", seat.Status(0))
	}
}
