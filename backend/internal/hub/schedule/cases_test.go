package schedule

import (
	"slices"
	"testing"
	"time"
)

func (w *world) wantTurns(t *testing.T, want ...string) {
	t.Helper()
	w.decide()
	var got []string
	for _, ticket := range w.Tickets {
		got = append(got, ticket.Terminal)
	}
	if !slices.Equal(got, want) {
		t.Errorf("at %v the turns are %q, want %q", w.Now.Format(time.TimeOnly), got, want)
	}
}

func TestTurnIsKeptForTheHoldAndThenPassesOn(t *testing.T) {
	w := newWorld(0, 1)
	w.join()
	w.join()
	w.wantTurns(t, "PC 1", "")
	w.pass(w.Hold - 1)
	w.wantTurns(t, "PC 1", "")
	w.pass(1)
	if plan := w.decide(); plan.EndedTickets[1] != Missed || w.Tickets[0].Terminal != "PC 1" {
		t.Errorf("got %+v", plan)
	}
}

func TestQueueThatIsSwitchedOffIsEmptied(t *testing.T) {
	w := newWorld(0, 1)
	w.join()
	w.Queue = false
	w.wantTurns(t)
}

func TestGapIsOfferedAsAShorterTurnThatCostsNoPlace(t *testing.T) {
	w := newWorld(0, 2)
	w.seat("PC 2", w.Now.Add(15*time.Minute), time.Hour)
	w.book("PC 1", w.Now.Add(20*time.Minute), time.Hour)
	w.join()
	w.join()
	w.wantTurns(t, "PC 1", "")
	w.pass(w.Hold)
	w.wantTurns(t, "", "PC 1")
	w.pass(10 * time.Minute)
	w.wantTurns(t, "PC 2", "")
}

func TestRestartOfTheHubCostsNoTurnAndNoBooking(t *testing.T) {
	w := newWorld(0, 3)
	w.book("PC 3", w.Now, time.Hour)
	w.join()
	w.wantTurns(t, "PC 1")
	w.pass(20 * time.Minute)
	w.Resumed, w.Terminals[0].State, w.Terminals[2].State = w.Now, Offline, Offline
	w.wantTurns(t, "PC 1")
	w.Terminals[0].State, w.Terminals[2].State = Free, Free
	w.pass(w.Hold - 1)
	if w.wantTurns(t, "PC 1"); len(w.Bookings) != 1 || w.Bookings[0].Terminal != "PC 3" {
		t.Errorf("the bookings are %+v", w.Bookings)
	}
	w.Terminals[0].State = Offline // for a reason of its own
	w.wantTurns(t, "PC 2")
}

func TestTimeInWhichNobodyCouldSignInCostsNothing(t *testing.T) {
	w := newWorld(0, 2)
	w.book("PC 2", w.Now, time.Hour)
	w.join()
	w.decide()
	w.pass(20 * time.Minute)
	w.Resumed = w.Now // the terminals never left, as when the database was away
	if w.wantTurns(t, "PC 1"); len(w.Bookings) != 1 || w.Bookings[0].Kept != w.Now.Add(w.NoShow) {
		t.Errorf("the bookings are %+v", w.Bookings)
	}
	w.Terminals[0].State = Preparing // staff are at it
	w.pass(w.Hold)
	w.wantTurns(t, "")
}

func TestBookingOutlastsItsTerminal(t *testing.T) {
	w := newWorld(0, 2)
	w.book("PC 1", w.Now.Add(time.Hour), time.Hour)
	want := func(terminal string, stranded bool) {
		t.Helper()
		if w.decide(); len(w.Bookings) != 1 || w.Bookings[0].Terminal != terminal || w.Bookings[0].Stranded != stranded {
			t.Fatalf("at %v: %+v", w.Now, w.Bookings)
		}
	}
	w.Terminals[0].State = Offline
	want("PC 1", false) // it may yet be switched on
	w.pass(30 * time.Minute)
	want("PC 2", false)
	w.Terminals[1].State = OutOfOrder
	want("PC 2", true)
	w.pass(50 * time.Minute)
	want("PC 2", true) // which is no no-show
	w.Terminals[0].State = Free
	want("PC 1", false)
	w.pass(w.NoShow - 1)
	want("PC 1", false)
	w.pass(1)
	if plan := w.decide(); plan.EndedBookings["B1"] != Missed {
		t.Errorf("got %+v", plan)
	}
}

func TestExtension(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*world)
		want   bool
	}{
		"nobody waits":                 {func(*world) {}, true},
		"the only booking is tomorrow": {func(w *world) { w.book("PC 1", w.Now.Add(24*time.Hour), time.Hour) }, true},
		"a booking leaves just room":   {func(w *world) { w.book("PC 1", w.Now.Add(20*time.Minute), time.Hour) }, true},
		"a booking is near":            {func(w *world) { w.book("PC 1", w.Now.Add(19*time.Minute), time.Hour) }, false},
		"somebody waits":               {func(w *world) { w.join() }, false},
		"it is too early":              {func(w *world) { w.Now = w.Now.Add(-time.Second) }, false},
		"it ends at closing":           {func(w *world) { w.Hours = openFrom(9, 10) }, false},
		"the day's time ends it":       {func(w *world) { w.Terminals[0].Extensible = false }, false},
		"a short one is still unused":  {func(w *world) { w.ExtendBy, w.Terminals[0].Extended = time.Minute, true }, false},
		"it is switched off":           {func(w *world) { w.ExtendBy = 0 }, false},
		"a booking has no terminal": {func(w *world) {
			w.Bookings = []Booking{{Terminal: "gone", Start: w.Now, End: never, Kept: never}}
		}, false},
	} {
		w := newWorld(0, 1)
		w.ExtendBy = 15 * time.Minute
		w.seat("PC 1", w.Now.Add(time.Hour), 9*time.Hour)
		w.pass(55 * time.Minute)
		if c.change(w); (len(w.decide().Extend) == 1) != c.want {
			t.Errorf("%s: extended is not %v", name, c.want)
		}
	}
}

func TestBookingCutsShortNoPromise(t *testing.T) {
	w := newWorld(0, 2)
	w.seat("PC 1", w.Now.Add(time.Hour), time.Hour)
	w.join()
	w.decide()
	if w.book("", w.Now.Add(59*time.Minute), time.Hour) != "" || w.book("PC 2", w.Now.Add(time.Hour), time.Hour) != "" {
		t.Errorf("got %+v", w.Bookings)
	}
	if w.book("", w.Now.Add(time.Hour), time.Hour) == "" || w.book("", w.Now.Add(10*time.Hour+time.Minute), time.Hour) != "" {
		t.Errorf("after the session, and past closing: %+v", w.Bookings)
	}
}

func TestEstimate(t *testing.T) {
	w := newWorld(0, 1)
	w.Hours = openFrom(9, 12)
	w.seat("PC 1", w.Now.Add(20*time.Minute), time.Hour)
	w.book("PC 1", w.Now.Add(20*time.Minute), 30*time.Minute)
	w.join()
	w.join()
	w.join()
	if got, want := Estimate(w.Group, nil), []time.Duration{50 * time.Minute, 111 * time.Minute, 172 * time.Minute, Unknown}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	w.Terminals[0].State = Offline
	if got := Estimate(w.Group, nil); got[0] != Unknown {
		t.Errorf("with no terminal: %v", got)
	}
}
