package kiosk

import (
	"testing"
	"time"

	"carrel/backend/auth"
	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/client/clienttest"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/session"
)

var openToAll = map[string]string{"hub.offline": "guests", "guests.limit": "1h", "idle_timeout": "2h"}

// expects starts the kiosk again with an outlook that it had before its hub went out of reach.
func (f joinedFixture) expects(o wire.Outlook) {
	clienttest.Expect(f.t, f.dir, o)
	f.restart()
}

func TestWalkUpEndsByTheBookingWithTheHubOutOfReach(t *testing.T) {
	inJoinedKiosk(t, openToAll, func(f joinedFixture) {
		starts := time.Now().Add(9*time.Minute + 5*time.Second)
		kept := starts.Add(10 * time.Minute)
		f.expects(wire.Outlook{Bookings: []wire.Booking{{Start: starts, Kept: kept}}})
		if got := f.after(0).Expecting; got != (Expecting{FreeUntilMs: starts.UnixMilli()}) {
			t.Errorf("before: %+v", got)
		}
		if s, err := f.GuestSignIn(); err != nil || s.Limit != Booked {
			t.Fatalf("got %+v, %v", s, err)
		}
		f.refused(f.AddTime(time.Minute), "next booking")
		f.expect(time.Until(starts)-2*time.Second, Home, "")
		if got := f.expect(2*time.Second, Login, session.Limit).Expecting; got != (Expecting{KeptUntilMs: kept.UnixMilli()}) {
			t.Errorf("at its start: %+v", got)
		}
		_, err := f.GuestSignIn()
		f.refused(err, "booked")
		if got := f.after(10 * time.Minute).Expecting; got != (Expecting{}) {
			t.Errorf("after the no-show: %+v", got)
		}
	})
}

func TestHeldTerminalTakesNoWalkUpAndAClassEndsNoGuestOfStaffs(t *testing.T) {
	inJoinedKiosk(t, openToAll, func(f joinedFixture) {
		in := func(minutes int) time.Time { return time.Now().Add(time.Duration(minutes) * time.Minute) }
		f.expects(wire.Outlook{Turn: wire.Turn{Number: 7, Until: in(5)}, Bookings: []wire.Booking{{Start: in(10), Kept: in(70), Class: true}}})
		_, err := f.GuestSignIn()
		if f.refused(err, "held"); f.after(0).Expecting.Number != 7 || f.after(5*time.Minute).Expecting.Number != 0 {
			t.Error("the number does not show for just as long as it is held")
		}
		f.guest(time.Hour)
		f.expect(59*time.Minute, Home, "")
	})
}

func TestExtensionIsToldAndIsNoInput(t *testing.T) {
	avoidDevices(t)
	library := hubtest.New(t, "")
	serving, desk := hubtest.Serve(t, library, ""), library.Desk(hub.Operator)
	must(t, desk.Staff(t.Context()).AddPatron(auth.PatronForm{Card: "2100", Name: "Ada", PIN: pin}))
	must(t, desk.Apply(t.Context(), hub.Scope{}, folder.Profile{Settings: map[string]string{
		"session_limit": "8m", "daily_limit": "20m", "idle_timeout": "7m", "extend.by": "15m",
	}}))
	f := joinRealHub(t, library, serving.Address, "A")
	home, err := f.SignIn("2100", pin)
	must(t, err)
	until(t, "the hub sees the limit", func() bool { seen, _ := desk.Terminal(t.Context(), "A"); return !seen.EndsAt.IsZero() })

	// To the hub, which goes by the terminal's word, the session is now 5 minutes older.
	must(t, errOf(library.Home.DB.Exec(t.Context(), `UPDATE terminals SET status_at = status_at - 300000`)))
	must(t, library.Schedule(t.Context()))
	until(t, "the patron is told", func() bool { return f.Snapshot().Session.ExtendedMs > 0 })
	if s := f.Snapshot(); s.Session.ExtendedMs != 12*60_000 || s.Limit != DailyLimit || s.Session.Deadline != home.Session.Deadline {
		t.Errorf("got %+v by %s, after %+v", s.Session, s.Limit, home.Session)
	}
}

func errOf(_ any, err error) error { return err }
