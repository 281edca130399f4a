package session

import (
	"testing"
	"time"
)

func TestAwayIgnoresInputAndLateCallsAndEndsOnTime(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec, Away: 100 * sec})
	before := seat.Start(0, Terms{})
	seat.StepAway(10*sec, before)
	seat.Touch(20*sec, seat.Status(20*sec).ID, 20*sec)
	seat.Expire(20*sec, before)
	if st := seat.Status(110*sec - 1); st.State != Away {
		t.Fatalf("before the end: %+v", st)
	}
	seat.Resume(110 * sec)
	if st := seat.Status(110 * sec); st.State != Locked || seat.Notice() != Idle {
		t.Fatalf("at the end: %+v, with notice %q", st, seat.Notice())
	}
}

func TestResumeRestartsTheIdleTimeoutButNotTheLimit(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec, Away: 100 * sec, Limit: 200 * sec})
	seat.StepAway(0, seat.Start(0, Terms{}))
	seat.Resume(90 * sec)
	if st := seat.Status(90 * sec); st.Deadline != 150*sec || st.HardEnd != 200*sec {
		t.Fatalf("resumed as %+v", st)
	}
}

func TestAwayAfterIdlenessCountsFromTheDeadline(t *testing.T) {
	for at, want := range map[time.Duration]State{60*sec - 1: Active, 60 * sec: Away, 160*sec - 1: Away, 160 * sec: Locked} {
		seat := newSeat(Policy{Idle: 60 * sec, Away: 100 * sec, AwayWhenIdle: true})
		seat.Start(0, Terms{})
		if got := seat.Status(at).State; got != want {
			t.Errorf("at %v: %v, want %v", at, got, want)
		}
	}
}

func TestRestoreUndoesOnlyAHold(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec, Away: 100 * sec})
	id := seat.Start(0, Terms{})
	seat.Hold(10 * sec)
	seat.Restore(20*sec, 0)
	st := seat.Status(20 * sec)
	if !st.State.Open() || st.ID == id || st.Deadline != 60*sec {
		t.Fatalf("restored as %+v", st)
	}
	seat.StepAway(20*sec, st.ID)
	seat.Hold(20 * sec)
	if seat.Restore(20*sec, 0); seat.Status(20*sec).State != Away {
		t.Fatal("a patron who stepped away was brought back without their PIN")
	}
}
