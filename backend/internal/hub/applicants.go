package hub

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/invalid"
	"carrel/backend/settings"
	"carrel/backend/store"
)

// An applicant wants a place in a queue, or a booking.
type applicant struct {
	auth.Visitor
	byStaff bool // who may go beyond the limits on bookings
}

// marks are what the tickets and bookings of v may be held under. New ones get the first.
func (h *Hub) marks(l *layout, v auth.Visitor) []string {
	return h.keyed.Marks("holder", auth.Prefix(l.profileAt(place{}).settings.CardPrefix), v)
}

// label lets staff tell one card from another, and nobody else find out whose it is.
func (a applicant) label() string {
	card := []rune(a.Account)
	return "…" + string(card[len(card)-min(4, (len(card)+1)/2):])
}

// check says why the applicant could not sit down on f on a date, as far as is known now.
func (h *Hub) check(ctx context.Context, tx *sqlstore.Tx, f *floor, a applicant, on time.Time) error {
	day := dayAllowance{f.profile, admission.Cards{DB: tx.Library(), Auth: h.keyed, Settings: f.settings}, admission.Grant{Visitor: a.Visitor}}
	switch {
	case day.cards.Revoked(day.grant):
		return auth.ErrBlocked
	case a.Origin == auth.Pass && on.Format(time.DateOnly) != f.Now.Format(time.DateOnly):
		return auth.ErrPassSpent
	}
	_, err := day.check(ctx, tx, on)
	return err
}

// holdings are a visitor's ticket, if they have one, and their bookings.
type holdings struct {
	ticket   *Waiting
	bookings []Booking
}

func (h *Hub) holdings(ctx context.Context, q sqlstore.Querier, l *layout, v auth.Visitor) (has holdings, err error) {
	for _, mark := range h.marks(l, v) {
		tickets, err := readWaiting(ctx, q, l, `holder = ?1`, mark)
		if err != nil {
			return has, err
		}
		if len(tickets) > 0 {
			has.ticket = &tickets[0]
		}
		bookings, err := readBookings(ctx, q, l, `state = 'open' AND holder = ?1`, mark)
		if has.bookings = append(has.bookings, bookings...); err != nil {
			return has, err
		}
	}
	slices.SortFunc(has.bookings, func(a, b Booking) int { return a.Start.Compare(b.Start) })
	return has, nil
}

// checkNotSeated keeps anyone from waiting for a group's next terminal at its last one.
func (h *Hub) checkNotSeated(ctx context.Context, tx *sqlstore.Tx, f *floor, a applicant) error {
	var name string
	holder := admission.Cards{Auth: h.keyed, Settings: f.settings}.Pseudonym("seat", admission.Grant{Visitor: a.Visitor})
	err := tx.Row(ctx, `SELECT name FROM seats JOIN terminals ON id = terminal WHERE holder = ?1 AND group_id = ?2`, holder, f.place.group.ID).Scan(&name)
	if errors.Is(err, store.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	return problem.Refuse(Elsewhere, "%s", name)
}

// applicant returns whom staff mean by a card. The rules on age and category wait for the sign-in of a card that only a server knows.
func (d *Desk) applicant(l *layout, p place, card string) (applicant, error) {
	s := l.profileAt(p).settings
	v, err := d.hub.keyed.Expect(auth.Rules{Prefix: auth.Prefix(s.CardPrefix), Zone: p.branch.location}, card)
	if err == nil && v.Origin != auth.Stranger {
		err = checkGroup(s.Group, v, d.hub.Now().In(p.branch.location))
	}
	return applicant{v, true}, err
}

// groupWith finds the group that is named, or else the only one of the actor's for which a key is on.
func (d *Desk) groupWith(ctx context.Context, group, key string, isOn func(settings.Group) bool) (*layout, place, error) {
	l, err := d.hub.layout(ctx)
	if err != nil {
		return nil, place{}, err
	}
	places := l.places()
	if group != "" {
		p, err := d.find(ctx, Scope{GroupLevel, group})
		if places = []place{p}; err != nil {
			return nil, p, err
		}
	}
	places = slices.DeleteFunc(places, func(p place) bool {
		return p.group.ID == "" || !d.actor.WorksAt(p.branch.ID) || !isOn(l.profileAt(p).settings.Group)
	})
	switch len(places) {
	case 0:
		return nil, place{}, invalid.Field("group", "that is switched off: an admin can set %s for the group", key)
	case 1:
		return l, places[0], nil
	}
	return nil, place{}, invalid.Field("group", "several groups have %s: name one", key)
}

// The codes that refuse a place in a queue, or a booking.
const (
	Queued       = "queued" // the detail is the number that the card has
	QueueFull    = "queue_full"
	SlotTaken    = "slot_taken"
	BookedEnough = "booked_enough" // the detail is how many a card can have
	BookedThen   = "booked_then"   // the card has another booking at that time
)

// staffWords are for the codes that a patron's page translates. A %s is the detail.
var staffWords = map[string]string{
	"blocked":           "the card is blocked: lift the block first",
	"expired":           "the card has expired: renew it first",
	"pass_spent":        "the pass has been used, or is for another day: make a new one",
	"no_time_left":      "the card has no time left on that day: choose another",
	"closed":            "the library is closed for some of that time: choose another, or change the opening hours",
	Elsewhere:           "the card is signed in at %s: it can join the queue after signing out",
	Queued:              "the card is in a queue already, with the number %s",
	QueueFull:           "the queue is full: try again later",
	SlotTaken:           "no terminal that was asked for is free for all of that time: choose another time or terminal",
	BookedThen:          "the card has another booking at that time: move or cancel that one",
	wire.TooYoung:       "the group is for ages %s and over: choose another",
	wire.TooOld:         "the group is for ages up to %s: choose another",
	wire.AgeUnknown:     "the group has a rule on age, and the card has no birth date: add one, or choose another group",
	wire.WrongCategory:  "the group does not take the card's category: choose another",
	wire.NoSessionsLeft: "the card has had all its sessions for that day: choose another",
}

// forStaff puts a patron's refusal into words.
func forStaff(err error) error {
	if err == nil {
		return nil
	}
	refused := problem.Of(err)
	if words, ok := staffWords[refused.Code]; ok {
		return invalid.Field(refused.Code, "%s", strings.Replace(words, "%s", refused.Detail, 1))
	}
	return err
}
