package wire

import (
	"time"

	"carrel/backend/auth"
	"carrel/backend/internal/admission"
	"carrel/backend/session"
)

// A sign-in takes two calls. [Check] is slow and changes nothing but the count of wrong PINs.
// [TakeSeat] is quick, and uses up the seat and any pass. Before it, a terminal stores
// the event that declines the visit, so that it can give both back whatever happens next.

// Credentials are what someone shows at the login view.
type Credentials struct {
	Card  string `json:"card,omitempty"`
	PIN   string `json:"pin,omitempty"`
	Guest bool   `json:"guest,omitempty"`
}

// A Ticket says that credentials were right.
type Ticket struct {
	Visit string `json:"visit"` // a new ID
	// Sealed says who the visitor is, to a hub alone. It is good only from this terminal, for this visit.
	Sealed      string        `json:"sealed"`
	Origin      auth.Origin   `json:"origin"`
	Name        string        `json:"name"`
	IdleTimeout time.Duration `json:"idleTimeout,omitempty"`
	Limit       time.Duration `json:"limit,omitempty"` // a guest's time
}

// A Claim asks for the seat, within a minute of its ticket. It is safe to repeat.
type Claim struct {
	Sealed string `json:"sealed"`
}

// A Seat is granted to a claim.
type Seat struct {
	UsedBefore time.Duration `json:"usedBefore"` // of the day's time, at any terminal
	// Booking is the time to the end of the visitor's own, if they have come for one.
	Booking time.Duration `json:"booking,omitempty"`
	// Outlook is as the seat has left it, so that the visit has its limit from the start.
	Outlook Outlook `json:"outlook,omitzero"`
}

// MostEvents is how many events one report may hold.
const MostEvents = 40

// An Event is all that is known of a visit so far, so only a visit's latest need be sent, and repeats count once.
type Event struct {
	Visit  string          `json:"visit"`
	Sealed string          `json:"sealed,omitempty"` // empty for a guest whom the terminal admitted by itself
	Stage  admission.Stage `json:"stage"`
	Began  time.Time       `json:"began,omitzero"`
	Length time.Duration   `json:"length,omitempty"`
	Reason session.Reason  `json:"reason,omitempty"`
}
