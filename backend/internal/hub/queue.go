package hub

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"time"

	"carrel/backend/hours"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/problem"
	"carrel/backend/settings"
)

const (
	// MostWaiting is how long one group's queue can be.
	MostWaiting = 500
	// An estimate goes by this many of a group's sessions, of this long ago at most.
	lengthsUsed, lengthsFor = 300, 28 * 24 * time.Hour
)

// A Queue is one group's, at one moment.
type Queue struct {
	GroupID string    `json:"groupId"`
	Group   string    `json:"group"`
	Open    bool      `json:"open"` // the library is
	Free    int       `json:"free"` // terminals that anyone could sit down at
	Waiting []Waiting `json:"waiting"`
	// WaitSeconds is as in [Waiting], for a newcomer.
	WaitSeconds int64 `json:"waitSeconds"`
}

// Waiting is a place in a queue.
type Waiting struct {
	Number   int       `json:"number"`
	GroupID  string    `json:"groupId"`
	Group    string    `json:"group"`
	Card     string    `json:"card,omitempty"` // its end, for staff
	JoinedAt time.Time `json:"joinedAt"`
	// Terminal is the name of the one that is held for it, until Until. Times have the branch's offset.
	Terminal string    `json:"terminal"`
	Until    time.Time `json:"until,omitzero"`
	// WaitSeconds is the estimate, or -1 if no turn is expected before closing.
	WaitSeconds int64 `json:"waitSeconds"`

	id, terminal string
}

func hasQueue(g settings.Group) bool { return g.Queue }

// readWaiting returns the tickets that have not ended and meet a condition, in order, without their estimates.
func readWaiting(ctx context.Context, q sqlstore.Querier, l *layout, condition string, args ...any) ([]Waiting, error) {
	all := []Waiting{}
	err := q.Each(ctx, func(row sqlstore.Scanner) error {
		var w Waiting
		err := row.Scan(&w.id, &w.Number, &w.GroupID, &w.Card, moment{&w.JoinedAt}, &w.terminal, &w.Terminal, moment{&w.Until})
		w.Group = l.localise(w.GroupID, &w.JoinedAt, &w.Until)
		all = append(all, w)
		return err
	}, `SELECT q.id, number, q.group_id, label, q.joined_at, terminal, coalesce(name, ''), until_at FROM queue q LEFT JOIN terminals t ON t.id = terminal
		WHERE state = 'open' AND `+condition+` ORDER BY number`, args...)
	return all, err
}

// localise puts times in the zone of a group's branch, and returns the group's name.
func (l *layout) localise(group string, times ...*time.Time) string {
	g, _ := l.group(group)
	if b, found := l.branch(g.BranchID); found {
		for _, t := range times {
			if !t.IsZero() {
				*t = t.In(b.location)
			}
		}
	}
	return g.Name
}

// waits returns [schedule.Estimate] for f.
func (f *floor) waits(ctx context.Context, q sqlstore.Querier) ([]time.Duration, error) {
	var lengths []time.Duration
	err := q.Each(ctx, func(row sqlstore.Scanner) error {
		var seconds int64
		err := row.Scan(&seconds)
		lengths = append(lengths, time.Duration(seconds)*time.Second)
		return err
	}, `SELECT seconds FROM visits WHERE began_at > ?2 AND group_id = ?1 AND stage = 'ended' ORDER BY began_at DESC LIMIT ?3`,
		f.place.group.ID, f.Now.Add(-lengthsFor).UnixMilli(), lengthsUsed)
	return schedule.Estimate(f.Group, lengths), err
}

func (h *Hub) queueOf(ctx context.Context, l *layout, p place) (Queue, error) {
	f, err := h.readFloor(ctx, h.db, l, p)
	if err != nil {
		return Queue{}, err
	}
	waits, err := f.waits(ctx, h.db)
	if err != nil {
		return Queue{}, err
	}
	waitOf := func(number int) int64 { // a newcomer's, for one who has joined since f was read
		i := slices.IndexFunc(f.Tickets, func(t schedule.Ticket) bool { return t.Number == number })
		if wait := waits[(i+len(waits))%len(waits)]; wait != schedule.Unknown {
			return problem.Seconds(wait)
		}
		return -1
	}
	queue := Queue{GroupID: p.group.ID, Group: p.group.Name, WaitSeconds: waitOf(0)}
	queue.Open, _ = f.Hours.At(f.Now)
	for i, t := range f.Terminals {
		if t.State == schedule.Free && f.rows[i].outlook.CheckVacant(f.Now) == nil {
			queue.Free++
		}
	}
	queue.Waiting, err = readWaiting(ctx, h.db, l, `q.group_id = ?1`, p.group.ID)
	for i, w := range queue.Waiting {
		queue.Waiting[i].WaitSeconds = waitOf(w.Number)
	}
	return queue, err
}

// placeIn returns a number's place in p's queue, with its estimate. It is nil if the number has just left it.
func (h *Hub) placeIn(ctx context.Context, l *layout, p place, number int) (*Waiting, error) {
	queue, err := h.queueOf(ctx, l, p)
	if i := slices.IndexFunc(queue.Waiting, func(w Waiting) bool { return w.Number == number }); i >= 0 {
		return &queue.Waiting[i], err
	}
	return nil, err
}

// enqueue gives an applicant the next number of f's branch. Numbers begin at 1 each day.
func (h *Hub) enqueue(ctx context.Context, tx *sqlstore.Tx, l *layout, f *floor, a applicant) (number int, err error) {
	has, err := h.holdings(ctx, tx, l, a.Visitor)
	switch {
	case err != nil:
		return 0, err
	case has.ticket != nil:
		return 0, problem.Refuse(Queued, "%d", has.ticket.Number)
	case len(f.Tickets) >= MostWaiting:
		return 0, problem.New(QueueFull, "the queue is full")
	}
	if err := cmp.Or(admission.RulesOf(f.settings).CheckOpen(f.Now), h.check(ctx, tx, f, a, f.Now), h.checkNotSeated(ctx, tx, f, a)); err != nil {
		return 0, err
	}
	p := f.place
	err = tx.Row(ctx, `SELECT coalesce(max(number), 0) + 1 FROM queue WHERE (branch = ?1 OR group_id = ?2) AND (joined_at >= ?3 OR state IN ('open', 'taken'))`,
		p.branch.ID, p.group.ID, hours.Clock(f.Now, 0).UnixMilli()).Scan(&number)
	if err != nil {
		return 0, err
	}
	added, err := tx.Exec(ctx, `INSERT INTO queue (id, branch, group_id, number, holder, label, state, joined_at) VALUES (?1, ?2, ?3, ?4, ?5, ?6, 'open', ?7)
		ON CONFLICT DO NOTHING`, newID(), p.branch.ID, p.group.ID, number, h.marks(l, a.Visitor)[0], a.label(), f.Now.UnixMilli())
	if err == nil && added == 0 { // it is signing in with its last ticket at this moment
		err = problem.ErrBusy
	}
	return number, err
}

// Queues returns those of the actor's groups that have one.
func (d *Desk) Queues(ctx context.Context) ([]Queue, error) {
	l, err := d.hub.layout(ctx)
	if err != nil {
		return nil, err
	}
	queues := []Queue{}
	for _, p := range l.places() {
		if p.group.ID != "" && d.actor.WorksAt(p.branch.ID) && l.profileAt(p).settings.Group.Queue {
			queue, err := d.hub.queueOf(ctx, l, p)
			if queues = append(queues, queue); err != nil {
				return nil, err
			}
		}
	}
	return queues, nil
}

// Enqueue puts a card or a pass in a group's queue, without its PIN. The group can be left out if only one has a queue.
func (d *Desk) Enqueue(ctx context.Context, group, card string) (Waiting, error) {
	l, p, err := d.groupWith(ctx, group, "queue.enabled", hasQueue)
	if err != nil {
		return Waiting{}, err
	}
	a, err := d.applicant(l, p, card)
	if err != nil {
		return Waiting{}, forStaff(err)
	}
	w := Waiting{GroupID: p.group.ID, Group: p.group.Name, WaitSeconds: -1}
	err = d.changeFloor(ctx, l, p, "queue_joined", func(tx *sqlstore.Tx, f *floor) (_ string, err error) {
		w.Number, err = d.hub.enqueue(ctx, tx, l, f, a)
		return strconv.Itoa(w.Number), err
	})
	if err != nil {
		return Waiting{}, err
	}
	if known, _ := d.hub.placeIn(ctx, l, p, w.Number); known != nil { // the number is given, with an estimate or without
		w = *known
	}
	return w, nil
}

// Dequeue takes a number out of a group's queue.
func (d *Desk) Dequeue(ctx context.Context, group string, number int) error {
	l, p, err := d.groupWith(ctx, group, "queue.enabled", hasQueue)
	if err != nil {
		return err
	}
	return d.changeFloor(ctx, l, p, "queue_left", func(tx *sqlstore.Tx, f *floor) (string, error) {
		if !slices.ContainsFunc(f.Tickets, func(t schedule.Ticket) bool { return t.Number == number }) {
			return "", NotFound("number", strconv.Itoa(number))
		}
		return strconv.Itoa(number), closeTickets(ctx, tx, Left, `group_id = ?2 AND number = ?3`, p.group.ID, number)
	})
}

// changeFloor commits a change to p's queue or bookings, with the detail that it returns in the audit log.
func (d *Desk) changeFloor(ctx context.Context, l *layout, p place, action string, change func(*sqlstore.Tx, *floor) (detail string, err error)) error {
	return forStaff(d.hub.db.Write(ctx, func(tx *sqlstore.Tx) error {
		return d.hub.decide(ctx, tx, l, p, func(f *floor) error {
			detail, err := change(tx, f)
			if err != nil {
				return err
			}
			return d.audit(ctx, tx, f.place, action, detail)
		})
	}))
}
