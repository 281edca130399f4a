// Package schedule decides a group's turns, bookings, extensions and closing. Start with [Decide].
// Nothing here does I/O or reads a clock, and opening hours are in the zone of [Group.Now].
package schedule

import (
	"time"

	"carrel/backend/hours"
)

const (
	// Shortest is the least time before a booking for which anyone is let in.
	Shortest = time.Minute
	// Early is how long before a booking its holder may begin, at a terminal that is free.
	Early = 15 * time.Minute

	// shortestTurn is the least that is offered to someone who has waited.
	shortestTurn = 5 * time.Minute
	// extendAhead is how long before its end a session is extended.
	extendAhead, leastExtendAhead = 5 * time.Minute, 15 * time.Second
	// moveAhead is how long before a booking its terminal should be on.
	moveAhead = 30 * time.Minute
	// unlimitedNotice is the notice that a session without a limit gets of a booking.
	unlimitedNotice = time.Hour
	// dialTime is how long terminals get to come back after the hub has.
	dialTime = 45 * time.Second
	// slack is by how much a terminal's account of a session's end may differ from the hub's.
	slack = 2 * time.Second
)

// never is later than any time that matters.
var never = time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)

// Rules are a group's. A duration of 0 is off.
type Rules struct {
	Hours    hours.Schedule
	Session  time.Duration
	Queue    bool
	Hold     time.Duration // for which a turn is kept
	NoShow   time.Duration // for which a booking is
	ExtendBy time.Duration
}

// A Group is all that a decision depends on.
type Group struct {
	Rules
	Now       time.Time
	Terminals []Terminal
	Tickets   []Ticket  // in order
	Bookings  []Booking // by their start
	// Resumed is when the hub last came back into service. What ran out before that was not missed, as nobody could sign in.
	Resumed time.Time
}

// State is what a terminal can be used for.
type State int

// The states of a terminal.
const (
	Offline State = iota
	OutOfOrder
	Preparing // will soon be free, as when it is wiping
	Free
	InUse
)

// A Terminal is one of a group's.
type Terminal struct {
	ID    string
	State State
	// These are of the session at a terminal that is in use. Ends is zero if it has no limit.
	Began, Ends time.Time
	// Extensible means that neither closing, the day's limit nor a booking is what ends it, and that no extension is on its way.
	Extensible bool
	Extended   bool // before
}

// A Ticket is a place in the queue. While it has a terminal, it is its turn.
type Ticket struct {
	Number   int
	Terminal string
	Until    time.Time // when the turn passes on
	Short    bool      // the turn is only for the gap before a booking
	// WantsFull means that a short turn went unused. That costs no place, and no other is offered.
	WantsFull bool
}

// A Booking has one terminal for a time. No two have the same at once.
type Booking struct {
	ID         string
	Terminal   string
	Start, End time.Time
	Kept       time.Time // until when the terminal waits for its holder
	Class      bool      // it has no holder, and is kept to its end
	// Stranded means that its terminal cannot be used, and that no other is to be had.
	Stranded bool
}

// An Outcome is how a ticket or a booking came to an end. The values are stored.
type Outcome string

// The outcomes that time brings.
const (
	Missed Outcome = "missed" // nobody came
	Unmet  Outcome = "unmet"  // the library had no terminal to give
	Over   Outcome = "over"   // a class
)

// A Plan is a group's next state, and what has happened on the way.
type Plan struct {
	Tickets  []Ticket
	Bookings []Booking

	EndedTickets  map[int]Outcome    // by number
	EndedBookings map[string]Outcome // by ID
	Extend        []string           // the terminals whose sessions get [Rules.ExtendBy]
}

// Decide returns what should hold at g.Now. Deciding again at once changes nothing but extensions.
func Decide(g Group) Plan {
	r := newRoom(g)
	r.endBookings()
	r.endTurns()
	r.moveBookings() // before turns are given: a booking was promised first
	r.giveTurns()
	r.extend()
	return r.Plan
}
