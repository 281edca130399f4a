package hub

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"time"

	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/problem"
	"carrel/backend/settings"
)

// signUpLife is how long a patron can act at a sign-up screen without showing their PIN again.
const signUpLife = 10 * time.Minute

var errSignUpOver = problem.Refuse("signed_out", "that took too long: show the card again")

// A signUp is who has shown their PIN at a screen. The page keeps it sealed, and the hub keeps nothing.
type signUp struct {
	Ticket ticket
	// Refusals are by group. They are judged at once, so that no birth date need be kept.
	Refusals map[string]problem.Problem
}

func (s *Stand) purpose() string { return "sign-up at " + s.ID }

// Identify checks a card and PIN, and returns the token for [Stand.Patron].
func (s *Stand) Identify(card, pin string) (token string, err error) {
	if s.Kind != SignUp {
		return "", ErrForbidden
	}
	v, err := s.hub.identify(s.ID, s.branch, s.layout.profileAt(place{}).settings, admission.Credentials{Card: card, PIN: pin})
	if err != nil {
		return "", err
	}
	v.Name = "" // which is never shown
	who := signUp{s.hub.ticketOf(v), make(map[string]problem.Problem)}
	for _, p := range s.groups() {
		if err := checkGroup(s.layout.profileAt(p).settings.Group, v, s.hub.Now().In(s.branch.location)); err != nil {
			who.Refusals[p.group.ID] = problem.Of(err)
		}
	}
	return s.hub.Home.Seal(s.purpose(), []byte(asJSON(who))), nil
}

// A Patron is someone at a sign-up screen, who can act only for their own card.
type Patron struct {
	*Stand
	who      applicant
	refusals map[string]problem.Problem
}

// Patron returns whose token this is.
func (s *Stand) Patron(token string) (*Patron, error) {
	var who signUp
	plain, err := s.hub.Home.Unseal(s.purpose(), token)
	if err != nil || json.Unmarshal(plain, &who) != nil || s.hub.Now().Sub(who.Ticket.At) > signUpLife {
		return nil, errSignUpOver
	}
	return &Patron{s, applicant{Visitor: who.Ticket.grant().Visitor}, who.Refusals}, nil
}

// Standing is what a patron has, and can ask for.
type Standing struct {
	Ticket   *Waiting  `json:"ticket,omitempty"`
	Bookings []Booking `json:"bookings"`
	Groups   []Offer   `json:"groups"` // those that have a queue or take bookings
}

// An Offer is what one group has for a patron.
type Offer struct {
	ID      string           `json:"id"`
	Name    string           `json:"name"`
	Refusal *problem.Problem `json:"refusal,omitempty"` // if it is not for them
	Queue   bool             `json:"queue"`
	// These are empty if it takes no bookings.
	Days      []string `json:"days"`
	Minutes   []int    `json:"minutes"`
	Terminals []string `json:"terminals"`
}

// Standing returns the patron's.
func (p *Patron) Standing(ctx context.Context) (Standing, error) {
	has, err := p.hub.holdings(ctx, p.hub.db, p.layout, p.who.Visitor)
	if err != nil {
		return Standing{}, err
	}
	standing := Standing{Bookings: append([]Booking{}, has.bookings...), Groups: []Offer{}}
	if has.ticket != nil {
		if standing.Ticket, err = p.hub.placeIn(ctx, p.layout, p.layout.placeOfGroup(has.ticket.GroupID), has.ticket.Number); err != nil {
			return Standing{}, err
		}
	}
	for _, at := range p.groups() {
		rules := p.layout.profileAt(at).settings.Group
		if !rules.Queue && !takesBookings(rules) {
			continue
		}
		offer := Offer{ID: at.group.ID, Name: at.group.Name, Queue: rules.Queue, Days: []string{}, Minutes: []int{}, Terminals: []string{}}
		if refusal, refused := p.refusals[at.group.ID]; refused {
			offer.Refusal = &refusal
		} else if takesBookings(rules) {
			f, err := p.hub.readFloor(ctx, p.hub.db, p.layout, at)
			if err != nil {
				return Standing{}, err
			}
			f.fill(&offer, p.who)
		}
		standing.Groups = append(standing.Groups, offer)
	}
	return standing, nil
}

func (l *layout) placeOfGroup(id string) (p place) {
	p.group, _ = l.group(id)
	p.branch, _ = l.branch(p.group.BranchID)
	return p
}

// group finds one of the screen's branch in which something is on, and which takes the patron.
func (p *Patron) group(id string, isOn func(settings.Group) bool) (place, error) {
	groups := p.groups()
	i := slices.IndexFunc(groups, func(at place) bool { return at.group.ID == id })
	if i < 0 || !isOn(p.layout.profileAt(groups[i]).settings.Group) {
		return place{}, problem.ErrNotAllowed
	}
	if refusal, refused := p.refusals[id]; refused {
		return place{}, &problem.Error{Problem: refusal}
	}
	return groups[i], nil
}

func (p *Patron) change(ctx context.Context, at place, change func(*sqlstore.Tx, *floor) error) error {
	return p.hub.db.Write(ctx, func(tx *sqlstore.Tx) error {
		return p.hub.decide(ctx, tx, p.layout, at, func(f *floor) error { return change(tx, f) })
	})
}

// Join takes a number in a group's queue.
func (p *Patron) Join(ctx context.Context, group string) error {
	at, err := p.group(group, hasQueue)
	if err != nil {
		return err
	}
	return p.change(ctx, at, func(tx *sqlstore.Tx, f *floor) error {
		_, err := p.hub.enqueue(ctx, tx, p.layout, f, p.who)
		return err
	})
}

// Leave gives up the patron's number, if they have one.
func (p *Patron) Leave(ctx context.Context) error {
	has, err := p.hub.holdings(ctx, p.hub.db, p.layout, p.who.Visitor)
	if err != nil || has.ticket == nil {
		return err
	}
	return p.change(ctx, p.layout.placeOfGroup(has.ticket.GroupID), func(tx *sqlstore.Tx, _ *floor) error {
		return closeTickets(ctx, tx, Left, `state = 'open' AND id = ?2`, has.ticket.id)
	})
}

// Cancel gives up one of the patron's own bookings.
func (p *Patron) Cancel(ctx context.Context, booking string) error {
	has, err := p.hub.holdings(ctx, p.hub.db, p.layout, p.who.Visitor)
	i := slices.IndexFunc(has.bookings, func(b Booking) bool { return b.ID == booking })
	if err != nil || i < 0 {
		return cmp.Or(err, problem.ErrNotAllowed)
	}
	return p.change(ctx, p.layout.placeOfGroup(has.bookings[i].GroupID), func(tx *sqlstore.Tx, _ *floor) error {
		return closeBookings(ctx, tx, Left, `state = 'open' AND id = ?2`, booking)
	})
}
