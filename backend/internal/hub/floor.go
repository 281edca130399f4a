package hub

import (
	"context"
	"errors"
	"slices"
	"time"

	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/settings"
)

// A floor is one group as the scheduler sees it, at one moment.
type floor struct {
	schedule.Group
	place place
	*profile
	rows []terminalRow // in the order of Terminals, which is that of their names
}

func isScheduled(g settings.Group) bool { return g.Queue || g.BookableDays > 0 || g.ExtendBy > 0 }

// groupOf returns the place of p's group.
func groupOf(p place) place { return place{branch: p.branch, group: p.group} }

func (h *Hub) readFloor(ctx context.Context, q sqlstore.Querier, l *layout, p place) (f *floor, err error) {
	f = &floor{place: groupOf(p), profile: l.profileAt(groupOf(p))}
	s := f.settings
	f.Now = h.Now().In(p.branch.location)
	f.Rules = schedule.Rules{Hours: s.Hours, Session: s.SessionLimit, Queue: s.Group.Queue, Hold: s.Group.Hold, NoShow: s.Group.NoShow, ExtendBy: s.Group.ExtendBy}
	if f.rows, err = readTerminals(ctx, q, `AND t.group_id = ?1`, p.group.ID); err != nil {
		return nil, err
	}
	order := NameOrder()
	slices.SortFunc(f.rows, func(a, b terminalRow) int { return order(a.name, b.name) })
	for _, row := range f.rows {
		site, err := l.siteOf(row)
		if err != nil {
			return nil, err
		}
		f.Terminals = append(f.Terminals, site.scheduled(f.Now))
	}
	return f, errors.Join(
		// The youngest hub decides, as its terminals are the ones that may still be dialling.
		q.Row(ctx, `SELECT coalesce(max(started_at), ?1) FROM servers WHERE alive_at > ?2`, f.Now.UnixMilli(), f.Now.Add(-serverLease).UnixMilli()).Scan(moment{&f.Resumed}),
		q.Each(ctx, func(row sqlstore.Scanner) error {
			var t schedule.Ticket
			err := row.Scan(&t.Number, &t.Terminal, moment{&t.Until}, &t.Short, &t.WantsFull)
			f.Tickets = append(f.Tickets, t)
			return err
		}, `SELECT number, terminal, until_at, short, wants_full FROM queue WHERE state = 'open' AND group_id = ?1 ORDER BY number`, p.group.ID),
		q.Each(ctx, func(row sqlstore.Scanner) error {
			var b schedule.Booking
			err := row.Scan(&b.ID, &b.Terminal, moment{&b.Start}, moment{&b.End}, moment{&b.Kept}, &b.Class, &b.Stranded)
			f.Bookings = append(f.Bookings, b)
			return err
		}, `SELECT id, terminal, starts_at, ends_at, kept_at, series != '', stranded FROM bookings WHERE state = 'open' AND group_id = ?1 ORDER BY starts_at, id`, p.group.ID))
}

// scheduled returns s as the scheduler sees it.
func (s site) scheduled(now time.Time) schedule.Terminal {
	t, status := schedule.Terminal{ID: s.id, State: schedule.Free}, s.status
	switch {
	case s.settings.OutOfOrder:
		t.State = schedule.OutOfOrder
	case !s.online(now), status.Unready == wire.Faulty:
		t.State = schedule.Offline
	case status.Visit != nil:
		if t.State, t.Began = schedule.InUse, s.statusAt.Add(-status.Visit.Length); status.Left > 0 {
			t.Ends = s.statusAt.Add(status.Left)
		}
		t.Extended = status.Extended > 0
		t.Extensible = status.Extensible && (s.outlook.Visit != s.visit() || s.outlook.Extended <= status.Extended)
	case s.seated:
		t.State, t.Began = schedule.InUse, now
	case status.Unready != "":
		t.State = schedule.Preparing
	}
	return t
}

// nameOf returns "" for a terminal that is not in the group.
func (f *floor) nameOf(terminal string) string {
	if i := slices.IndexFunc(f.rows, func(t terminalRow) bool { return t.id == terminal }); i >= 0 {
		return f.rows[i].name
	}
	return ""
}

// moment scans Unix milliseconds, of which 0 is the zero time.
type moment struct{ *time.Time }

func (m moment) Scan(stored any) error {
	if ms, _ := stored.(int64); ms != 0 {
		*m.Time = time.UnixMilli(ms)
	}
	return nil
}

func millis(t time.Time) int64 {
	if t.IsZero() {
		return 0
	}
	return t.UnixMilli()
}
