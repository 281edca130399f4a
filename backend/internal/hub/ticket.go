package hub

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/settings"
)

// A ticket is who was admitted to one visit. The terminal keeps it sealed and sends it
// with each event, so that the hub can charge a visitor whom it no longer remembers.
type ticket struct {
	Visit   string
	At      time.Time
	Origin  auth.Origin
	Account string
	Aliases []string
	Name    string
}

var errNoTicket = problem.Refuse("wrong_ticket", "the sign-in is not this terminal's, or took too long: sign in again")

// ticketPurpose binds a ticket to its terminal.
func ticketPurpose(terminal string) string { return "ticket of " + terminal }

// unseal takes no ticket as that of a guest whom the terminal admitted by itself.
func (h *Hub) unseal(terminal, sealed string) (t ticket, err error) {
	if sealed == "" {
		return ticket{Origin: auth.Guest}, nil
	}
	plain, err := h.Home.Unseal(ticketPurpose(terminal), sealed)
	if err != nil || json.Unmarshal(plain, &t) != nil {
		return ticket{}, errNoTicket
	}
	return t, nil
}

func (t ticket) grant() admission.Grant {
	return admission.Grant{ID: t.Visit, Visitor: auth.Visitor{Origin: t.Origin, Account: t.Account, Name: t.Name}.WithAliases(t.Aliases)}
}

// Check tries the credentials that someone has shown at a terminal. It stores nothing but wrong PINs.
func (h *Hub) Check(ctx context.Context, link Link, shown wire.Credentials) (wire.Ticket, error) {
	s, err := h.site(ctx, link.Terminal)
	if err != nil {
		return wire.Ticket{}, err
	}
	v, err := h.identify(s.id, s.place.branch, s.settings, admission.Credentials(shown))
	if err == nil { // here, so that no birth date need go into the ticket
		err = checkGroup(s.settings.Group, v, h.Now().In(s.place.branch.location))
	}
	if err != nil {
		return wire.Ticket{}, err
	}
	t := h.ticketOf(v)
	sealed := h.Home.Seal(ticketPurpose(s.id), []byte(asJSON(t)))
	return wire.Ticket{Visit: t.Visit, Sealed: sealed, Origin: v.Origin, Name: v.Name, IdleTimeout: v.IdleTimeout, Limit: v.Limit}, nil
}

func (h *Hub) ticketOf(v auth.Visitor) ticket {
	return ticket{Visit: newID(), At: h.Now(), Origin: v.Origin, Account: v.Account, Aliases: v.Aliases(), Name: v.Name}
}

// identify checks credentials that were shown at the terminal or screen with the ID at.
func (h *Hub) identify(at string, b Branch, s settings.Settings, shown admission.Credentials) (auth.Visitor, error) {
	f := h.Home.Folder("")
	a, err := f.Auth()
	if err != nil {
		return auth.Visitor{}, err
	}
	cards := f.Rules(s)
	cards.Terminal, cards.Zone = at, b.location
	v, err := admission.Identify(a, cards, s, shown)
	if admission.AskedServer(v, err) {
		h.noteTrouble("signing in", err)
	}
	return v, err
}

// noteTrouble keeps a failure for staff to see, until the same topic is noted with nil.
func (h *Hub) noteTrouble(topic string, failure error) {
	if err := h.db.Library().NoteOutcome(topic, failure); failure != nil || err != nil {
		slog.Warn("trouble", "with", topic, "err", errors.Join(failure, err))
	}
}
