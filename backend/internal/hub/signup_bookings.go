package hub

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"carrel/backend/auth"
	"carrel/backend/hours"
	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/problem"
)

// slotEvery is the step between the times that patrons can choose, in minutes.
const slotEvery = 30

// fill lists what an applicant can choose among, when they book.
func (f *floor) fill(o *Offer, a applicant) {
	days := f.settings.Group.BookableDays
	if a.Origin == auth.Pass {
		days = 1
	}
	for day := range days {
		from := f.dayAfter(day)
		if day == 0 {
			from = f.Now
		}
		if open, change := f.Hours.At(from); open || !change.IsZero() && change.Before(f.dayAfter(day+1)) {
			o.Days = append(o.Days, from.Format(time.DateOnly))
		}
	}
	o.Minutes = f.lengths()
	for i, t := range f.Terminals {
		if t.State != schedule.OutOfOrder {
			o.Terminals = append(o.Terminals, f.rows[i].name)
		}
	}
}

// lengths are the minutes for which patrons can book, which are never more than a session or a day allows.
func (f *floor) lengths() []int {
	const most = 4 * time.Hour
	longest := max(1, int(min(most, cmp.Or(f.Session, most), cmp.Or(f.settings.DailyLimit, most))/time.Minute))
	return append(slices.DeleteFunc([]int{30, 60, 120, 180}, func(minutes int) bool { return minutes >= longest }), longest)
}

// A counter is a floor as a patron can book on it.
type counter struct {
	*floor
	diary schedule.Diary
	from  time.Time // once all who wait now should have had their turn, so that no booking jumps the queue
}

func (f *floor) counter(ctx context.Context, q sqlstore.Querier) (counter, error) {
	c := counter{f, schedule.NewDiary(f.Group), f.Now}
	if len(f.Tickets) == 0 {
		return c, nil
	}
	waits, err := f.waits(ctx, q)
	if last := waits[len(f.Tickets)-1]; last == schedule.Unknown {
		c.from = hours.NextMidnight(f.Now)
	} else {
		c.from = f.Now.Add(last)
	}
	return c, err
}

// find returns the booking that a patron would get.
func (c counter) find(r Request) (schedule.Booking, error) {
	b, err := c.booking(r.Slot, 0)
	i := slices.IndexFunc(c.rows, func(t terminalRow) bool { return t.name == r.Terminal })
	switch {
	case r.Terminal != "" && i < 0, !slices.Contains(c.lengths(), r.Minutes):
		return b, problem.ErrNotAllowed
	case err != nil, b.Start.Before(c.from): // as when the time has passed while they chose
		return b, errSlotTaken
	case !b.Start.Before(c.dayAfter(c.settings.Group.BookableDays)):
		return b, problem.ErrNotAllowed
	case i >= 0:
		b.Terminal = c.rows[i].id
	}
	return assign(c.diary, b)
}

// Times returns those of r's day at which r could begin, like 14:30.
func (p *Patron) Times(ctx context.Context, r Request) ([]string, error) {
	at, err := p.group(r.Group, takesBookings)
	if err != nil {
		return nil, err
	}
	f, err := p.hub.readFloor(ctx, p.hub.db, p.layout, at)
	if err != nil {
		return nil, err
	}
	c, err := f.counter(ctx, p.hub.db)
	times := []string{}
	for minute := 0; minute < 24*60; minute += slotEvery {
		r.Time = fmt.Sprintf("%02d:%02d", minute/60, minute%60)
		if _, err := c.find(r); err == nil {
			times = append(times, r.Time)
		}
	}
	return times, err
}

// Book takes one of the patron's [Patron.Times].
func (p *Patron) Book(ctx context.Context, r Request) error {
	at, err := p.group(r.Group, takesBookings)
	if err != nil {
		return err
	}
	return p.change(ctx, at, func(tx *sqlstore.Tx, f *floor) error {
		c, err := f.counter(ctx, tx)
		if err != nil {
			return err
		}
		b, err := c.find(r)
		if err == nil {
			_, err = p.hub.book(ctx, tx, p.layout, f, p.who, b)
		}
		return err
	})
}
