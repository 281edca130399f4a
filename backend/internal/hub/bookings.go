package hub

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"carrel/backend/hours"
	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/invalid"
)

// A Booking is one terminal for a time. Its times have the branch's offset.
type Booking struct {
	ID         string    `json:"id"`
	GroupID    string    `json:"groupId"`
	Group      string    `json:"group"`
	TerminalID string    `json:"terminalId"`
	Terminal   string    `json:"terminal"`
	Start      time.Time `json:"start"`
	End        time.Time `json:"end"`
	State      string    `json:"state" enum:"open,taken,used,left,missed,unmet,over"`
	Class      bool      `json:"class"`
	Label      string    `json:"label"` // a class's title, or until the booking is over, the end of its card
	// Stranded means that its terminal cannot be used, and that no other is free then.
	Stranded  bool   `json:"stranded"`
	MovedFrom string `json:"movedFrom"` // the name of a terminal that could not be used
}

func readBookings(ctx context.Context, q sqlstore.Querier, l *layout, condition string, args ...any) ([]Booking, error) {
	all := []Booking{}
	err := q.Each(ctx, func(row sqlstore.Scanner) error {
		var b Booking
		err := row.Scan(&b.ID, &b.GroupID, &b.TerminalID, &b.Terminal, moment{&b.Start}, moment{&b.End}, &b.State, &b.Class, &b.Label, &b.Stranded, &b.MovedFrom)
		b.Group = l.localise(b.GroupID, &b.Start, &b.End)
		all = append(all, b)
		return err
	}, `SELECT b.id, b.group_id, terminal, t.name, starts_at, ends_at, state, series != '', label, stranded, coalesce(was.name, '')
		FROM bookings b JOIN terminals t ON t.id = terminal LEFT JOIN terminals was ON was.id = moved_from WHERE `+condition+` ORDER BY starts_at, t.name`, args...)
	return all, err
}

// bookings returns those of the actor's that meet a condition.
func (d *Desk) bookings(ctx context.Context, condition string, args ...any) ([]Booking, error) {
	l, err := d.hub.layout(ctx)
	if err != nil {
		return nil, err
	}
	all, err := readBookings(ctx, d.hub.db, l, condition, args...)
	return slices.DeleteFunc(all, func(b Booking) bool {
		g, _ := l.group(b.GroupID)
		return !d.actor.WorksAt(g.BranchID)
	}), err
}

// Bookings returns all that are to come.
func (d *Desk) Bookings(ctx context.Context) ([]Booking, error) {
	return d.bookings(ctx, `state = 'open'`)
}

// Troubled returns those to come that have lost their terminal, whether or not they have another.
func (d *Desk) Troubled(ctx context.Context) ([]Booking, error) {
	return d.bookings(ctx, `state = 'open' AND (stranded OR moved_from != '')`)
}

// A Timeline is one group's day.
type Timeline struct {
	Day       string     `json:"day"`
	Now       time.Time  `json:"now"`
	On        bool       `json:"on"`    // the group takes bookings
	Opens     int        `json:"opens"` // and Closes, in minutes from midnight by the clocks; both are 0 on a closed day
	Closes    int        `json:"closes"`
	Terminals []Terminal `json:"terminals"`
	Bookings  []Booking  `json:"bookings"` // but for those that were cancelled
}

// Timeline takes "" for today.
func (d *Desk) Timeline(ctx context.Context, group, day string) (Timeline, error) {
	p, err := d.find(ctx, Scope{GroupLevel, group})
	if err != nil {
		return Timeline{}, err
	}
	l, err := d.hub.layout(ctx)
	if err != nil {
		return Timeline{}, err
	}
	s, now := l.profileAt(p).settings, d.hub.Now().In(p.branch.location)
	date, err := parseDay(cmp.Or(day, now.Format(time.DateOnly)), p.branch.location)
	if err != nil {
		return Timeline{}, err
	}
	t := Timeline{Day: date.Format(time.DateOnly), Now: now, On: takesBookings(s.Group)}
	if spans := s.Hours.Week[date.Weekday()]; len(spans) > 0 {
		if open, _ := s.Hours.At(hours.Clock(date, spans[0].Opens)); open {
			t.Opens, t.Closes = spans[0].Opens, spans[len(spans)-1].Closes
		}
	}
	if t.Terminals, err = d.Terminals(ctx); err != nil {
		return t, err
	}
	t.Terminals = slices.DeleteFunc(t.Terminals, func(one Terminal) bool { return one.GroupID != p.group.ID })
	t.Bookings, err = d.bookings(ctx, `b.group_id = ?1 AND state != 'left' AND starts_at > ?2 AND starts_at < ?3 AND ends_at > ?4`,
		p.group.ID, hours.Clock(date, 0).Add(-longestBooking).UnixMilli(), hours.NextMidnight(date).UnixMilli(), hours.Clock(date, 0).UnixMilli())
	return t, err
}

// oneGroup finds the IDs of some terminals and the group of them all, which must be the one that is named, if one is.
func (d *Desk) oneGroup(ctx context.Context, group string, terminals []string) (_ string, ids []string, err error) {
	for _, terminal := range terminals {
		s, err := d.terminal(ctx, terminal)
		if err != nil {
			return "", nil, err
		}
		if named, _ := s.layout.group(cmp.Or(group, s.group)); named.ID != s.group {
			return "", nil, invalid.Field("terminal", "%s is in the group %s: choose terminals of one group", s.name, s.place.group.Name)
		}
		if group = s.group; !slices.Contains(ids, s.id) {
			ids = append(ids, s.id)
		}
	}
	return group, ids, nil
}

// floorOf is [Desk.oneGroup] for a new booking. Without terminals, it finds a group as [Desk.groupWith] does.
func (d *Desk) floorOf(ctx context.Context, group string, terminals ...string) (l *layout, p place, ids []string, err error) {
	if group, ids, err = d.oneGroup(ctx, group, terminals); err == nil {
		l, p, err = d.groupWith(ctx, group, "bookings.days_ahead", takesBookings)
	}
	return l, p, ids, err
}

// A Request is for a terminal, or without one, for any in a group.
type Request struct {
	Slot
	Group    string `json:"group,omitempty" doc:"Needed only if no terminal is named, and several groups take bookings."`
	Terminal string `json:"terminal,omitempty"`
}

// changeBooking runs change with a booking for the slot, on the terminal in ids if there is one, and returns what it has stored.
func (d *Desk) changeBooking(ctx context.Context, l *layout, p place, slot Slot, ids []string, action string,
	change func(*sqlstore.Tx, *floor, schedule.Booking) (schedule.Booking, error),
) (Booking, error) {
	var stored []Booking
	err := d.changeFloor(ctx, l, p, action, func(tx *sqlstore.Tx, f *floor) (string, error) {
		b, err := f.booking(slot, 0)
		if b.Terminal = strings.Join(ids, ""); err == nil {
			b, err = change(tx, f, b)
		}
		if err == nil {
			stored, err = readBookings(ctx, tx, l, `b.id = ?1`, b.ID)
		}
		return f.describe(b), err
	})
	if err != nil {
		return Booking{}, err
	}
	return stored[0], nil
}

// Book needs no PIN, and takes a card that the hub has never seen.
func (d *Desk) Book(ctx context.Context, card string, r Request) (Booking, error) {
	l, p, ids, err := d.floorOf(ctx, r.Group, r.terminals()...)
	if err != nil {
		return Booking{}, err
	}
	a, err := d.applicant(l, p, card)
	if err != nil {
		return Booking{}, forStaff(err)
	}
	return d.changeBooking(ctx, l, p, r.Slot, ids, "booking_added", func(tx *sqlstore.Tx, f *floor, b schedule.Booking) (schedule.Booking, error) {
		return d.hub.book(ctx, tx, l, f, a, b)
	})
}

func (r Request) terminals() []string {
	if r.Terminal == "" {
		return nil
	}
	return []string{r.Terminal}
}

// booking finds one that is to come.
func (d *Desk) booking(ctx context.Context, id string) (*layout, place, Booking, error) {
	l, err := d.hub.layout(ctx)
	if err != nil {
		return nil, place{}, Booking{}, err
	}
	found, err := readBookings(ctx, d.hub.db, l, `state = 'open' AND b.id = ?1`, strings.ToUpper(printable(id)))
	if err != nil || len(found) == 0 {
		return nil, place{}, Booking{}, cmp.Or(err, NotFound("booking", id))
	}
	p, err := d.find(ctx, Scope{GroupLevel, found[0].GroupID})
	return l, p, found[0], err
}

// Move gives a booking another time or terminal in its group. What r leaves out stays, but for the terminal, which is then any.
// The group need not take new bookings, since it keeps those that it has.
func (d *Desk) Move(ctx context.Context, id string, r Request) (Booking, error) {
	l, p, was, err := d.booking(ctx, id)
	if err != nil {
		return Booking{}, err
	}
	_, ids, err := d.oneGroup(ctx, p.group.ID, r.terminals())
	if err != nil {
		return Booking{}, err
	}
	slot := Slot{cmp.Or(r.Day, was.Start.Format(time.DateOnly)), cmp.Or(r.Time, was.Start.Format("15:04")), cmp.Or(r.Minutes, int(was.End.Sub(was.Start)/time.Minute))}
	return d.changeBooking(ctx, l, p, slot, ids, "booking_moved", func(tx *sqlstore.Tx, f *floor, b schedule.Booking) (schedule.Booking, error) {
		others := slices.DeleteFunc(slices.Clone(f.Bookings), func(other schedule.Booking) bool { return other.ID == was.ID })
		if len(others) == len(f.Bookings) {
			return b, NotFound("booking", id) // it has just ended
		}
		if f.Bookings, b.ID, b.Class = others, was.ID, was.Class; b.Class {
			b.Kept = b.End
		}
		clashes, err := readBookings(ctx, tx, l, `state = 'open' AND b.id != ?1 AND starts_at < ?3 AND ends_at > ?2 AND holder = (SELECT holder FROM bookings WHERE id = ?1)`,
			b.ID, b.Start.UnixMilli(), b.End.UnixMilli())
		if err != nil || len(clashes) > 0 {
			return b, cmp.Or(err, errBookedThen)
		}
		if b, err = assign(schedule.NewDiary(f.Group), b); err != nil {
			return b, err
		}
		return b, exec(ctx, tx, `UPDATE bookings SET terminal = ?2, starts_at = ?3, ends_at = ?4, kept_at = ?5, stranded = FALSE, moved_from = '' WHERE id = ?1`,
			b.ID, b.Terminal, b.Start.UnixMilli(), b.End.UnixMilli(), b.Kept.UnixMilli())
	})
}

// Extent says how much of a class is cancelled.
type Extent string

// The extents. For a patron's booking they are all the same.
const (
	OneTerminal Extent = "terminal"
	OneDay      Extent = "day"   // all its terminals
	Later       Extent = "later" // that, and all later weeks
)

// Cancel frees a booking's time.
func (d *Desk) Cancel(ctx context.Context, id string, extent Extent) error {
	l, p, b, err := d.booking(ctx, id)
	if err != nil {
		return err
	}
	first, last := hours.Clock(b.Start, 0), hours.NextMidnight(b.Start)
	switch extent {
	case OneTerminal:
		last = first
	case Later:
		last = last.AddDate(0, 0, staffBookDays)
	case OneDay:
	default:
		return invalid.Field("extent", "%s is not an extent: give terminal, day or later", invalid.Quote(string(extent)))
	}
	return d.changeFloor(ctx, l, p, "booking_cancelled", func(tx *sqlstore.Tx, f *floor) (string, error) {
		return f.describe(schedule.Booking{Start: b.Start, Terminal: b.TerminalID}), closeBookings(ctx, tx, Left,
			`state = 'open' AND (id = ?2 OR series != '' AND series = (SELECT series FROM bookings WHERE id = ?2) AND starts_at >= ?3 AND starts_at < ?4)`,
			b.ID, first.UnixMilli(), last.UnixMilli())
	})
}
