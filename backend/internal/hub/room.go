package hub

import (
	"cmp"
	"context"
	"slices"
	"time"

	"carrel/backend/auth"
	"carrel/backend/doctor"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/session"
)

// cloneShownFor is how long staff are told of a clone after its last try.
const cloneShownFor = 24 * time.Hour

// A Terminal is one as staff see it at a glance. It says nothing of who sits there.
type Terminal struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	Group    string `json:"group"`
	GroupID  string `json:"groupId"`
	Branch   string `json:"branch"`
	BranchID string `json:"branchId"`
	Online   bool   `json:"online"`
	// State is as in `carrel status`. A terminal that is offline and has lost its seat counts as locked.
	State      string           `json:"state"`
	Unready    wire.Unready     `json:"unready"`
	OutOfOrder bool             `json:"outOfOrder"`
	Visit      string           `json:"visit"`            // the ID of the one that is running, or empty
	BeganAt    time.Time        `json:"beganAt,omitzero"` // of that visit
	EndsAt     time.Time        `json:"endsAt,omitzero"`  // if it has a limit
	ChangedAt  time.Time        `json:"changedAt"`        // when it last reported
	Health     doctor.Status    `json:"health"`
	Findings   []doctor.Finding `json:"findings"` // that are not ok
	Current    bool             `json:"current"`  // it has the present settings
	Skipped    []string         `json:"skipped"`  // of those, what it cannot use
	Release    string           `json:"release"`
	// KeptUntil is set while it is kept for a booking, or for the number HeldFor.
	KeptUntil time.Time `json:"keptUntil,omitzero"`
	HeldFor   int       `json:"heldFor,omitempty"`
}

func (t terminalRow) cloned(now time.Time) bool {
	return now.Sub(time.UnixMilli(t.clonedAt)) < cloneShownFor
}

func (s site) glance(now time.Time) Terminal {
	p := s.place
	t := Terminal{
		ID: s.id, Name: s.name, Group: p.group.Name, GroupID: p.group.ID, Branch: p.branch.Name, BranchID: p.branch.ID,
		Online: s.online(now), State: session.Locked.String(), Unready: s.status.Unready, OutOfOrder: s.settings.OutOfOrder,
		ChangedAt: s.statusAt, Health: doctor.OK, Findings: append([]doctor.Finding{}, s.status.Findings...),
		Current: s.status.Config == s.layout.configAt(p).Version, Skipped: append([]string{}, s.status.Skipped...), Release: s.release,
	}
	if v := s.status.Visit; v != nil && (t.Online || s.seated) {
		t.State, t.Visit, t.BeganAt = printable(s.status.State), v.Visit, s.statusAt.Add(-v.Length)
		if s.status.Left > 0 {
			t.EndsAt = s.statusAt.Add(s.status.Left)
		}
	}
	outlook := s.outlook.At(now)
	if t.HeldFor, t.KeptUntil = outlook.Turn.Number, outlook.Turn.Until; len(outlook.Bookings) > 0 && !outlook.Bookings[0].Start.After(now) {
		t.KeptUntil = outlook.Bookings[0].Kept
	}
	if s.cloned(now) {
		t.Findings = append(t.Findings, doctor.Finding{Check: "identity", Status: doctor.Warning,
			Detail: "a second machine has this terminal's identity, as after a disk is cloned, and was refused",
			Fix:    "on that machine run `carrel hub leave`, then join it under a name of its own"})
	}
	for _, f := range t.Findings {
		if t.Health != doctor.Failed && (f.Status == doctor.Failed || f.Status == doctor.Warning) {
			t.Health = f.Status
		}
	}
	return t
}

// sites returns the terminals at which the actor works, in the order of the room.
func (d *Desk) sites(ctx context.Context) ([]site, error) {
	rows, err := readTerminals(ctx, d.hub.db, "")
	if err != nil {
		return nil, err
	}
	l, err := d.hub.layout(ctx)
	if err != nil {
		return nil, err
	}
	var sites []site
	for _, row := range rows {
		s, err := l.siteOf(row)
		if err != nil {
			return nil, err
		}
		if d.actor.WorksAt(s.place.branch.ID) {
			sites = append(sites, s)
		}
	}
	order := NameOrder()
	slices.SortFunc(sites, func(a, b site) int {
		if a.group != b.group {
			return cmp.Or(order(a.place.branch.Name, b.place.branch.Name), order(a.place.group.Name, b.place.group.Name))
		}
		return order(a.name, b.name)
	})
	return sites, nil
}

// Terminals returns those at which the actor works, by branch, group and name.
func (d *Desk) Terminals(ctx context.Context) ([]Terminal, error) {
	sites, err := d.sites(ctx)
	terminals, now := make([]Terminal, len(sites)), d.hub.Now()
	for i, s := range sites {
		terminals[i] = s.glance(now)
	}
	return terminals, err
}

// Terminal takes an ID or a name.
func (d *Desk) Terminal(ctx context.Context, terminal string) (Terminal, error) {
	s, err := d.terminal(ctx, terminal)
	if err != nil {
		return Terminal{}, err
	}
	return s.glance(d.hub.Now()), nil
}

// An Occupant is whoever has a terminal's seat.
type Occupant struct {
	Name  string `json:"name"`
	Card  string `json:"card"`
	Guest bool   `json:"guest"`
}

// Occupant returns who sits at a terminal, or nil. Nobody is named until that is in the audit log.
func (d *Desk) Occupant(ctx context.Context, terminal string) (*Occupant, error) {
	s, err := d.terminal(ctx, terminal)
	if err != nil {
		return nil, err
	}
	seats, err := readSeats(ctx, d.hub.db, `terminal = ?1`, s.id)
	if err != nil || len(seats) == 0 {
		return nil, err
	}
	t, err := d.hub.unseal(s.id, seats[0].ticket)
	if err == nil && t.Origin != auth.Guest {
		err = d.change(ctx, s.place, "name_shown", "", func(*sqlstore.Tx) error { return nil })
	}
	if err != nil {
		return nil, err
	}
	return &Occupant{Name: t.Name, Card: t.Account, Guest: t.grant().IsGuest()}, nil
}
