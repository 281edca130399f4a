package hub_test

import (
	"errors"
	"slices"
	"sync"
	"testing"
	"time"

	"carrel/backend/folder"
	"carrel/backend/internal/hub"
	"carrel/backend/internal/hub/hubtest"
	"carrel/backend/internal/hub/reports"
	"carrel/backend/internal/problem"
)

func (l *library) takeBookings() {
	l.Helper()
	l.must(l.desk.Apply(l.Context(), public, folder.Profile{Settings: map[string]string{"bookings.days_ahead": "1", "session_limit": "1h"}}))
}

func TestBookingIsKeptForItsHolder(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		a, b := l.terminal("A", ""), l.terminal("B", "")
		l.withPatrons("1")
		l.says("bookings.days_ahead", errOf(l.desk.Book(l.Context(), "2", hub.Request{Slot: l.in(time.Hour)})))
		l.takeBookings()
		booking := l.book("22-22", "A", l.in(20*time.Minute)) // a card that the hub has never seen
		l.withPatrons("2222")

		gap := a.check("1", pin)
		if seat, err := a.take(gap); err != nil || seat.Booking != 0 || len(seat.Outlook.Bookings) != 1 || !seat.Outlook.Bookings[0].Start.Equal(booking.Start) {
			l.Errorf("a walk-up gets %+v, %v", seat, err)
		}
		a.signOut(gap, time.Minute)
		l.wait(18 * time.Minute)
		l.refused("booked", a.try("1"))
		l.wait(3 * time.Minute)
		l.refused("your_terminal", b.try("2222"))
		own := a.check("2222", pin)
		for range 2 { // a claim is safe to repeat
			if seat, err := a.take(own); err != nil || seat.Booking != 58*time.Minute || len(seat.Outlook.Bookings) != 0 {
				l.Errorf("its holder gets %+v, %v", seat, err)
			}
		}
		a.signOut(own, time.Minute)

		l.book("1", "A", l.in(0))
		l.wait(10 * time.Minute)
		l.must(a.try("2222"))
		usage, err := reports.Make(l.Context(), l.Hub, hub.Operator, hub.Scope{}, "", "")
		if w := usage.Waits; err != nil || w.BookingsUsed != 1 || w.NoShows != 1 || l.count(`bookings WHERE holder IS NOT NULL OR label != ''`) != 0 {
			l.Errorf("the report has %+v, %v, or a booking still says whose it was", w, err)
		}
	})
}

func TestBookingMovesOffABrokenTerminalAndStaffAreTold(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		a, b := l.terminal("A", ""), l.terminal("B", "")
		l.takeBookings()
		l.book("1", "A", l.in(time.Hour))
		want := func(terminal, from string, stranded bool, logged string) {
			l.Helper()
			l.wait(0)
			got, err := l.desk.Troubled(l.Context())
			if err != nil || len(got) != 1 || got[0].Terminal != terminal || got[0].MovedFrom != from || got[0].Stranded != stranded || l.count(`audit WHERE action = '`+logged+`'`) != 1 {
				l.Errorf("got %+v, %v", got, err)
			}
		}
		l.must(l.desk.SetOutOfOrder(l.Context(), "A", true))
		if want("B", "A", false, "booking_moved"); len(a.outlook().Bookings) != 0 || len(b.outlook().Bookings) != 1 {
			l.Error("the terminals were not told")
		}
		l.must(l.desk.Revoke(l.Context(), "B"))
		want("B", "A", true, "booking_stranded")
	})
}

func TestLastSlotGoesToOneOfTwoHubs(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.terminal("A", "")
		l.takeBookings()
		other := hubtest.Another(l.T, l.Hub)
		other.Now = l.Now
		for round := range 5 {
			var both sync.WaitGroup
			var errs [2]error
			for i, h := range []*hub.Hub{l.Hub, other} {
				both.Go(func() {
					_, errs[i] = h.Desk(hub.Operator).Book(l.Context(), string(rune('1'+i)), hub.Request{Slot: l.in(time.Duration(round) * time.Hour)})
				})
			}
			if both.Wait(); (errs[0] == nil) == (errs[1] == nil) {
				l.Errorf("got %v", errs)
			}
			l.says("choose another time", errors.Join(errs[:]...))
		}
	})
}

func TestPatronBooksWithinTheRules(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		ctx, a := l.Context(), l.terminal("A", "")
		l.takeBookings()
		l.set(public, "daily_limit", "1h")
		l.set(public, "queue.enabled", "on")
		l.withPatrons("1", "2") // it is now 12:01
		ticket, _ := a.signIn("1", pin)
		l.wait(time.Hour)
		a.signOut(ticket, time.Hour)
		stand := l.stand("Door", hub.SignUp)
		spent, other := l.at(stand, "1"), l.at(stand, "2")
		wish := func(days int, time string, minutes int) hub.Request {
			return hub.Request{Slot: hub.Slot{Day: l.Now().AddDate(0, 0, days).Format("2006-01-02"), Time: time, Minutes: minutes}, Group: a.seen().GroupID}
		}

		l.refused("no_time_left", spent.Book(ctx, wish(0, "15:00", 60)))
		l.must(spent.Book(ctx, wish(1, "15:00", 60)))
		l.refused(hub.BookedThen, spent.Book(ctx, func() hub.Request { l.terminal("B", ""); return wish(1, "15:30", 30) }()))
		l.must(l.desk.Revoke(ctx, "B"))
		l.refused(hub.SlotTaken, other.Book(ctx, wish(1, "15:30", 30)))
		l.refused("not_allowed", spent.Book(ctx, wish(2, "15:00", 60)))
		l.refused("not_allowed", spent.Book(ctx, wish(1, "09:00", 120)))
		l.must(spent.Book(ctx, wish(1, "09:00", 30)))
		l.refused(hub.BookedEnough, spent.Book(ctx, wish(1, "11:00", 30)))
		l.book("1", "", wish(1, "11:00", 30).Slot)

		standing, err := spent.Standing(ctx)
		if err != nil || len(standing.Bookings) != 3 || len(standing.Groups[0].Days) != 2 || !slices.Equal(standing.Groups[0].Minutes, []int{30, 60}) {
			l.Fatalf("got %+v, %v", standing, err)
		}
		l.refused("not_allowed", other.Cancel(ctx, standing.Bookings[0].ID))
		l.must(spent.Cancel(ctx, standing.Bookings[0].ID))

		// No booking gets ahead of those who wait: one has the terminal, and two would follow.
		for _, card := range []string{"7", "8", "9"} {
			l.enqueue(card)
		}
		if times, err := other.Times(ctx, wish(0, "", 60)); err != nil || times[0] != "15:30" {
			l.Errorf("the times are %v, %v", times, err)
		}
		l.refused(hub.SlotTaken, other.Book(ctx, wish(0, "14:30", 30)))
	})
}

func TestClassKeepsItsHourThroughAChangeOfTheClocks(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		ctx, a := l.Context(), l.terminal("A", "")
		l.terminal("B", "")
		l.withPatrons("1")
		l.takeBookings()
		l.must(l.desk.SaveBranch(ctx, hub.FirstBranch, hub.FirstBranch, "Pacific/Auckland"))
		l.set(public, "hours.closed_dates", "2047-10-13")
		l.set(public, "hours.monday", "9:00-17:00")
		l.wait(time.Date(2047, 9, 21, 12, 30, 0, 0, time.UTC).Sub(l.Now())) // half past midnight there, on Sunday the 22nd; the clocks go forward on the 29th
		request := func(day, time string, minutes int) hub.Request {
			return hub.Request{Slot: hub.Slot{Day: day, Time: time, Minutes: minutes}}
		}

		for words, r := range map[string]hub.Request{
			"skip 02:30":   request("2047-09-29", "2:30", 0),
			"has passed":   request("2047-09-21", "23:00", 0),
			"closed":       request("2047-09-23", "16:30", 31),
			"a year ahead": request("2048-09-23", "12:00", 0),
			"not a date":   request("2047-09-31", "12:00", 0),
			"not a time":   request("2047-09-23", "24:00", 0),
			"24 hours":     request("2047-09-24", "12:00", 1441),
		} {
			l.says(words, errOf(l.desk.Book(ctx, "1", r)))
		}
		overnight := l.book("1", "B", request("2047-09-28", "23:30", 240).Slot)
		if day, err := l.desk.Timeline(ctx, "Public", "2047-09-29"); err != nil || len(day.Bookings) != 1 || overnight.End.Format("15:04") != "04:30" {
			l.Errorf("overnight: %+v in %+v, %v", overnight, day.Bookings, err)
		}

		class := hub.Class{Slot: request("2047-09-22", "04:00", 60).Slot, Title: "Email", Terminals: []string{"A", "B", "a"}, Weeks: 5}
		l.says("B is booked, in use or out of order on 2047-09-29", errOf(l.desk.Block(ctx, class)))
		l.says("choose another time", errOf(l.desk.Move(ctx, l.book("2", "A", request("2047-09-28", "23:45", 0).Slot).ID, hub.Request{Terminal: "B"})))
		l.says("another booking", errOf(l.desk.Move(ctx, l.book("1", "A", request("2047-09-27", "12:00", 0).Slot).ID, request("2047-09-29", "03:00", 0))))
		l.must(errOf(l.desk.Move(ctx, overnight.ID, hub.Request{Slot: hub.Slot{Minutes: 60}})))
		made, err := l.desk.Block(ctx, class)
		l.must(err)
		var starts []string
		for _, b := range made {
			starts = append(starts, b.Start.Format("01-02 15:04 -07"))
		}
		if want := []string{"09-22 04:00 +12", "09-29 04:00 +13", "10-06 04:00 +13", "10-20 04:00 +13"}; len(made) != 8 || !slices.Equal(slices.Compact(starts), want) {
			l.Errorf("the class is at %v", starts)
		}
		l.must(l.desk.Cancel(ctx, made[4].ID, hub.Later))
		l.must(l.desk.Cancel(ctx, made[1].ID, hub.OneTerminal))
		if n := l.count(`bookings WHERE series != '' AND state = 'open'`); n != 3 {
			l.Errorf("%d of the class's are left", n)
		}
		l.wait(4 * time.Hour) // half way through it, and past any no-show
		if code := problem.Of(a.try("1")).Code; code != "booked" {
			l.Errorf("during the class: %s", code)
		}
	})
}

func TestBookingsRefuseWhatIsOutOfBounds(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		ctx, a := l.Context(), l.terminal("A", "")
		l.must(l.desk.SaveBranch(ctx, "", "East", "UTC"))
		l.must(l.desk.SaveGroup(ctx, "", "Far", "East"))
		far := l.terminal("B", "Far").seen()
		l.withPatrons("1", "2")
		l.set(hub.Scope{}, "bookings.days_ahead", "1")
		later, stand := l.book("1", "A", l.in(16*time.Minute)), l.stand("Door", hub.SignUp)

		east := l.Desk(hub.Actor{Admin: true, Branches: []string{far.BranchID}})
		bookings, bookingsErr := east.Bookings(ctx)
		screens, screensErr := east.Screens(ctx)
		own, err := east.Book(ctx, "2", hub.Request{Slot: l.in(time.Hour)})
		if l.must(errors.Join(bookingsErr, screensErr, err)); len(bookings)+len(screens) > 0 || own.Terminal != "B" {
			l.Errorf("another branch sees %v and %v, and books %+v", bookings, screens, own)
		}

		for words, c := range map[string]hub.Class{
			"title":      {Terminals: []string{"A"}},
			"choose the": {Title: "T"},
			"52 weeks":   {Title: "T", Terminals: []string{"A"}, Weeks: 53},
			"one group":  {Title: "T", Terminals: []string{"A", "B"}},
		} {
			c.Slot = l.in(3 * time.Hour)
			l.says(words, errOf(l.desk.Block(ctx, c)))
		}
		l.says("not an extent", l.desk.Cancel(ctx, later.ID, "all"))
		passes, err := l.desk.Staff(ctx).In(time.UTC).MakePasses(1, 30)
		l.must(err)
		l.says("another day", errOf(l.desk.Book(ctx, passes[0].Card, hub.Request{Slot: l.in(24 * time.Hour), Terminal: "A"})))

		patron, wish := l.at(stand, "2"), hub.Request{Slot: l.in(4 * time.Hour), Group: a.seen().GroupID, Terminal: "B"}
		wish.Minutes = 30
		l.refused("not_allowed", patron.Book(ctx, wish))
		l.must(l.desk.Staff(ctx).SetBlocked("2", true))
		wish.Terminal = "A"
		l.refused("blocked", patron.Book(ctx, wish))

		if seat, err := a.take(a.check("1", pin)); err != nil || seat.Booking != 0 {
			l.Errorf("too early for the booking, its holder gets %+v, %v", seat, err)
		}
		l.must(errOf(l.Home.DB.Exec(ctx, `WITH RECURSIVE n (i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ?1)
			INSERT INTO bookings (id, series, branch, group_id, label, state, terminal, starts_at, ends_at, kept_at)
			SELECT CAST(i AS TEXT), '', branch, group_id, '', 'open', terminal, ends_at + i, ends_at + i + 1, ends_at + i + 1 FROM n, bookings WHERE id = ?2`, hub.MostBookings, own.ID)))
		l.says("cancel some first", errOf(east.Book(ctx, "3", hub.Request{Slot: l.in(9 * time.Hour)})))
	})
}

func TestBookingCanBeMovedAfterBookingsAreSwitchedOff(t *testing.T) {
	onEachDatabase(t, func(l *library) {
		l.terminal("A", "")
		l.terminal("B", "")
		l.takeBookings()
		booking := l.book("1", "A", l.in(20*time.Minute))
		l.set(public, "bookings.days_ahead", "off")
		l.says("switched off", errOf(l.desk.Book(l.Context(), "2", hub.Request{Slot: l.in(time.Hour)})))
		if moved, err := l.desk.Move(l.Context(), booking.ID, hub.Request{Terminal: "B"}); err != nil || moved.Terminal != "B" {
			l.Errorf("it is at %q: %v", moved.Terminal, err)
		}
	})
}
