package session

import "testing"

func TestLateCallsLeaveALaterSessionAndItsNoticeAlone(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec, Away: 100 * sec})
	earlier := seat.Start(0, Terms{})
	seat.Start(0, Terms{})
	seat.StepAway(sec, earlier)
	if seat.Expire(sec, earlier); seat.Status(sec).State != Active || seat.Notice() != "" {
		t.Fatalf("%+v, with notice %q", seat.Status(sec), seat.Notice())
	}
	if seat.SignOut(60*sec, earlier); seat.Notice() != Idle {
		t.Errorf("the notice is %q", seat.Notice())
	}
}

func TestSteppingAwayNeedsThePolicyAndCannotBeRenewed(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec})
	id := seat.Start(0, Terms{})
	if seat.StepAway(0, id); seat.Status(0).State != Active {
		t.Fatalf("where it is forbidden: %+v", seat.Status(0))
	}
	seat.SetPolicy(0, Policy{Idle: 60 * sec, Away: 100 * sec})
	seat.StepAway(0, id)
	seat.StepAway(50*sec, seat.Status(50*sec).ID)
	if st := seat.Status(50 * sec); st.State != Away || st.Deadline != 100*sec {
		t.Errorf("after stepping away twice: %+v", st)
	}
}

func TestResumeDoesNothingToAnOpenSession(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec})
	id := seat.Start(0, Terms{})
	if seat.Resume(30 * sec); seat.TTL(30*sec, id) != 30 {
		t.Errorf("%+v", seat.Status(30*sec))
	}
}

func TestInputBehindTheLockDoesNotCountOnceRestored(t *testing.T) {
	seat := newSeat(Policy{Idle: 60 * sec})
	seat.Start(0, Terms{})
	seat.Hold(10 * sec)
	seat.Touch(20*sec, seat.Status(20*sec).ID, 20*sec)
	if seat.Restore(30*sec, 0); seat.Status(30*sec).Deadline != 60*sec {
		t.Errorf("restored as %+v", seat.Status(30*sec))
	}
}
