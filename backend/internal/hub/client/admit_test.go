package client

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

var card = admission.Credentials{Card: "1", PIN: "2"}

func (f *fakeTerminal) report(t *testing.T, g admission.Grant, stage admission.Stage, length time.Duration) {
	if err := f.Report(t.Context(), admission.SeatEvent{Grant: g, Stage: stage, Began: time.Now(), Length: length}); err != nil {
		t.Fatal(err)
	}
}

func (h *fakeHub) wantEvents(t *testing.T, want ...string) {
	t.Helper()
	var got []string
	for _, e := range h.now().events {
		got = append(got, strings.TrimSpace(fmt.Sprint(e.Stage, " ", e.Length, " ", e.Reason)))
	}
	if !slices.Equal(got, want) {
		t.Errorf("the hub has %q, want %q", got, want)
	}
}

func TestAVisitThatACrashCutShortEndsByAFault(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		grant := must(f.Admit(t.Context(), card))
		if h.wantEvents(t); grant.Name != "Ada" || grant.UsedBefore != time.Minute || grant.Sealed == "" {
			t.Errorf("got %+v", grant)
		}
		f.report(t, grant, admission.Started, 0)
		h.wantEvents(t, "started 0s")
		h.cut()
		f.report(t, grant, admission.Running, time.Minute)
		f.report(t, grant, admission.Running, 2*time.Minute)
		f.stop()
		h.with(func(s *script) { s.dead = nil })
		start(t, f.options).stop()
		start(t, f.options)
		h.wantEvents(t, "started 0s", "ended 2m0s fault")
	})
}

func TestASeatThatIsNeverUsedIsGivenBack(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		must(f.Admit(t.Context(), card))
		f.stop()
		f = start(t, f.options)
		h.wantEvents(t, "declined 0s")

		h.with(func(s *script) { s.drop = "take" })
		if _, err := f.Admit(t.Context(), card); !errors.Is(err, ErrOffline) {
			t.Errorf("with the answer lost: %v", err)
		}
		pass(longestRetry)
		h.wantEvents(t, "declined 0s", "declined 0s")
	})
}

type fullDisk struct{ Storage }

func (fullDisk) Save(string, []byte) error { return errors.New("no space left") }

func TestNoSeatIsTakenThatCouldNotBeGivenBack(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		f.stop()
		f = start(t, Options{Storage: fullDisk{f.options.Storage}, Dial: h.dial})
		_, err := f.Admit(t.Context(), card)
		if says(t, err, "no space left"); slices.Contains(h.now().calls, "take") {
			t.Errorf("called %v", h.now().calls)
		}
	})
}

func TestTheLastVisitIsStoredBeforeASeatIsTaken(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		h.with(func(s *script) { s.slow = map[string]time.Duration{"report": 5 * time.Second} })
		f.report(t, Guest(0), admission.Ended, time.Minute)
		must(f.Admit(t.Context(), card))
		h.wantEvents(t, "ended 1m0s")
	})
}

func TestHowLongASignInWaitsAndWhatItIsTold(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		try := func(c admission.Credentials, want error, after time.Duration) {
			t.Helper()
			began := time.Now()
			if _, err := f.Admit(t.Context(), c); !errors.Is(err, want) || time.Since(began) != after {
				t.Errorf("%v after %v, want %v after %v", err, time.Since(began), want, after)
			}
		}
		try(admission.Credentials{Card: strings.Repeat("1", wire.MostFromTerminal)}, auth.ErrWrongCredentials, 0)
		h.with(func(s *script) { s.slow = map[string]time.Duration{"check": 29 * time.Second} })
		try(card, nil, 29*time.Second)
		h.with(func(s *script) { s.slow = map[string]time.Duration{"check": time.Minute} })
		try(card, auth.ErrUnavailable, 30*time.Second)
		elsewhere := problem.Refuse("elsewhere", "PC 2")
		h.with(func(s *script) { s.slow, s.refuse = nil, map[string]error{"take": elsewhere} })
		try(card, elsewhere, 0)
		h.with(func(s *script) { s.refuse = map[string]error{"check": problem.Refuse(problem.Internal, "")} })
		try(card, auth.ErrUnavailable, 0)
		h.with(func(s *script) { s.silent = map[string]bool{"a:1": true} })
		try(card, ErrOffline, slowSignIn+pingPatience)
		pass(longestRetry)
		h.cut()
		try(card, ErrOffline, 0)
	})
}

func TestALongOutageIsReportedInBatchesAndNotToTheNextHub(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		mend := h.cut()
		for i := range 100 {
			grant := Guest(0)
			grant.Sealed = strings.Repeat("s", i/50*2000)
			f.report(t, grant, admission.Ended, time.Minute)
			f.report(t, grant, admission.Running, 0) // late, and so ignored
		}
		if f.State().Waiting != 100 {
			t.Errorf("got %+v", f.State())
		}
		mend()
		h.wantEvents(t, slices.Repeat([]string{"ended 1m0s"}, 100)...)

		h.cut()
		f.report(t, Guest(0), admission.Ended, time.Minute)
		f.stop()
		next, o := newHub(t), f.options
		o.Dial = next.dial
		must(Join(t.Context(), o, next.token(), "PC 1"))
		start(t, o)
		next.wantEvents(t)
	})
}

func TestAWrongClockChargesTheRightDate(t *testing.T) {
	linked(t, func(t *testing.T, h *fakeHub, f *fakeTerminal) {
		h.with(func(s *script) { s.ahead = 48 * time.Hour })
		h.cut()()
		f.report(t, Guest(0), admission.Started, 0)
		if began := h.now().events[0].Began; time.Until(began) != 48*time.Hour {
			t.Errorf("it began at %v", began)
		}
	})
}
