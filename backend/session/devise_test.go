package session

import (
	"encoding/json"
	"os"
	"testing"
	"time"
)

// A trace is what Devise 4.8.1 did on Rails 6.1.7 under a frozen clock.
type trace struct {
	Name      string `json:"name"`
	TimeoutIn int    `json:"timeout_in"`
	Events    []struct {
		At       int    `json:"at"`
		Do       string `json:"do"`
		SignedIn bool   `json:"signed_in"` // after the event
		TimedOut bool   `json:"timed_out"` // this event raised the message
		TTL      int    `json:"ttl"`       // Devise's null is Carrel's 0
	} `json:"events"`
}

func TestDeviseTraces(t *testing.T) {
	file, err := os.Open("testdata/devise-traces.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()

	traces := 0
	for lines := json.NewDecoder(file); lines.More(); traces++ {
		var tr trace
		if err := lines.Decode(&tr); err != nil {
			t.Fatalf("trace %d: %v", traces+1, err)
		}
		t.Run(tr.Name, tr.replay)
	}
	if traces == 0 {
		t.Fatal("the file holds no traces")
	}
}

func (tr trace) replay(t *testing.T) {
	seat := newSeat(Policy{Idle: time.Duration(tr.TimeoutIn) * time.Second})
	var id ID
	for i, e := range tr.Events {
		now := time.Duration(e.At) * time.Second
		switch e.Do {
		case "sign_in":
			id = seat.Start(now, Terms{})
		case "request":
			seat.Touch(now, id, now)
		case "check":
			if got := seat.TTL(now, id); got != e.TTL {
				t.Fatalf("event %d %+v: TTL = %d", i, e, got)
			}
		case "timeout":
			seat.Expire(now, id)
		case "sign_out":
			seat.SignOut(now, id)
		default:
			t.Fatalf("event %d: unknown action %q", i, e.Do)
		}
		signedIn, timedOut := seat.Status(now).State != Locked, seat.Notice() == Idle
		if signedIn != e.SignedIn || timedOut != e.TimedOut {
			t.Fatalf("event %d %+v: signed in = %v, timed out = %v", i, e, signedIn, timedOut)
		}
		seat.ClearNotice() // Devise shows its message once
	}
}
