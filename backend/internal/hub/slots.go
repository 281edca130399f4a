package hub

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"carrel/backend/hours"
	"carrel/backend/internal/allowance"
	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/problem"
	"carrel/backend/invalid"
	"carrel/backend/settings"
)

const (
	dayAndTime = time.DateOnly + " 15:04"

	// MostBookings is how many one group can have to come, counting a class's for each terminal and week.
	MostBookings = 20_000
	// staffBookDays is how far ahead staff can book.
	staffBookDays = 366
	// usualBooking is the length of one where nothing else says.
	usualBooking   = time.Hour
	longestBooking = 24 * time.Hour
)

// A Slot is a time by a branch's own clocks.
type Slot struct {
	Day     string `json:"day" doc:"Like 2027-03-31."`
	Time    string `json:"time" doc:"Like 14:30. Where the clocks show it twice, the first."`
	Minutes int    `json:"minutes,omitempty" doc:"Without it, an hour, or the session limit if that is less."`
}

func takesBookings(g settings.Group) bool { return g.BookableDays > 0 }

// parseDay returns noon of a date, which every zone has.
func parseDay(day string, zone *time.Location) (time.Time, error) {
	noon, err := time.ParseInLocation(dayAndTime, strings.TrimSpace(day)+" 12:00", zone)
	if err != nil {
		return noon, invalid.Field("day", "%s is not a date: write it like 2027-03-31", invalid.Quote(day))
	}
	return noon, nil
}

// booking returns one for a slot, some weeks later by the wall clock. It has no terminal yet.
func (f *floor) booking(s Slot, weeksLater int) (b schedule.Booking, err error) {
	date, err := parseDay(s.Day, f.Now.Location())
	if err != nil {
		return b, err
	}
	clock, err := time.Parse("15:04", strings.TrimSpace(s.Time))
	if err != nil {
		return b, invalid.Field("time", "%s is not a time of day: write it like 14:30", invalid.Quote(s.Time))
	}
	if s.Minutes < 0 || s.Minutes > int(longestBooking/time.Minute) {
		return b, invalid.Field("minutes", "that length is out of range: give 1 minute to 24 hours")
	}
	date = date.AddDate(0, 0, 7*weeksLater)
	b.ID, b.Start = newID()[:10], hours.Clock(date, 60*clock.Hour()+clock.Minute())
	b.End = b.Start.Add(cmp.Or(time.Duration(s.Minutes)*time.Minute, min(usualBooking, cmp.Or(f.Session, usualBooking))))
	b.Kept = b.Start.Add(min(f.NoShow, b.End.Sub(b.Start)))
	switch {
	case b.Start.Format("15:04") != clock.Format("15:04"):
		return b, invalid.Field("time", "the clocks skip %s on %s: choose another time", clock.Format("15:04"), allowance.Day(date))
	case b.Start.Before(f.Now.Truncate(time.Minute)):
		return b, invalid.Field("time", "that time has passed: at the branch it is %s", f.Now.Format(dayAndTime))
	case !b.Start.Before(f.dayAfter(staffBookDays)):
		return b, invalid.Field("day", "%s is more than a year ahead: choose an earlier day", allowance.Day(date))
	}
	return b, nil
}

// dayAfter returns the start of the day that is some days after today.
func (f *floor) dayAfter(days int) time.Time { return hours.Clock(f.Now, days*24*60) }

var (
	errSlotTaken  = problem.New(SlotTaken, "that time has been taken")
	errBookedThen = problem.New(BookedThen, "the card has another booking then")
)

// assign gives b the terminal that it names, or any, or says why it cannot be had.
func assign(diary schedule.Diary, b schedule.Booking) (_ schedule.Booking, err error) {
	var found bool
	if !diary.IsOpen(b.Start, b.End) {
		return b, allowance.ErrClosed
	}
	if b.Terminal, found = diary.Find(b); !found {
		return b, errSlotTaken
	}
	return b, nil
}

func (f *floor) insert(ctx context.Context, tx *sqlstore.Tx, b schedule.Booking, series string, holder *string, label string) error {
	return exec(ctx, tx, `INSERT INTO bookings (id, series, branch, group_id, holder, label, state, terminal, starts_at, ends_at, kept_at)
		VALUES (?1, ?2, ?3, ?4, ?5, ?6, 'open', ?7, ?8, ?9, ?10)`,
		b.ID, series, f.place.branch.ID, f.place.group.ID, holder, label, b.Terminal, b.Start.UnixMilli(), b.End.UnixMilli(), b.Kept.UnixMilli())
}

func (f *floor) checkRoomFor(more int) error {
	if len(f.Bookings)+more > MostBookings {
		return invalid.Field("group", "a group can have %d bookings to come, a class's counting for each terminal and week: cancel some first", MostBookings)
	}
	return nil
}

// book stores b for an applicant, on the terminal that it names or on any.
func (h *Hub) book(ctx context.Context, tx *sqlstore.Tx, l *layout, f *floor, a applicant, b schedule.Booking) (_ schedule.Booking, err error) {
	has, err := h.holdings(ctx, tx, l, a.Visitor)
	switch most := f.settings.Group.BookingsPerCard; {
	case err != nil:
		return b, err
	case !a.byStaff && len(has.bookings) >= most:
		return b, problem.Refuse(BookedEnough, "%d", most)
	case slices.ContainsFunc(has.bookings, func(own Booking) bool { return own.Start.Before(b.End) && own.End.After(b.Start) }):
		return b, errBookedThen
	}
	if err := cmp.Or(h.check(ctx, tx, f, a, b.Start), f.checkRoomFor(1)); err != nil {
		return b, err
	}
	if b, err = assign(schedule.NewDiary(f.Group), b); err != nil {
		return b, err
	}
	return b, f.insert(ctx, tx, b, "", &h.marks(l, a.Visitor)[0], a.label())
}
