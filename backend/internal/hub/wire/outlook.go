package wire

import (
	"time"

	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/problem"
)

// An Outlook is whom a terminal expects, by the hub's clock. The terminal keeps it, and obeys it while the hub is out of reach.
type Outlook struct {
	Version  int64     `json:"version,omitempty"` // rises with each change
	Turn     Turn      `json:"turn,omitzero"`
	Bookings []Booking `json:"bookings,omitempty"` // the next, in order

	// Extended is all that has been added to the visit with the ID Visit, because nobody was waiting.
	Visit    string        `json:"visit,omitempty"`
	Extended time.Duration `json:"extended,omitempty"`
}

// A Turn holds a terminal for a number in the queue.
type Turn struct {
	Number int       `json:"number"`
	Until  time.Time `json:"until"`
}

// A Booking ends any session by its start. From then the terminal is kept for somebody, or for a class.
type Booking struct {
	Start time.Time `json:"start"`
	Kept  time.Time `json:"kept"`
	Class bool      `json:"class,omitempty"`
}

// At returns o without what is over by now.
func (o Outlook) At(now time.Time) Outlook {
	if !now.Before(o.Turn.Until) {
		o.Turn = Turn{}
	}
	for len(o.Bookings) > 0 && !now.Before(o.Bookings[0].Kept) {
		o.Bookings = o.Bookings[1:]
	}
	return o
}

// CheckVacant refuses a walk-up, if the terminal expects somebody else.
func (o Outlook) CheckVacant(now time.Time) error {
	switch o = o.At(now); {
	case len(o.Bookings) > 0 && o.Bookings[0].Start.Sub(now) <= schedule.Shortest:
		return ErrBooked
	case o.Turn.Number != 0:
		return ErrHeld
	}
	return nil
}

// The codes with which the queue, bookings and a group's rules refuse someone.
const (
	YourTerminal   = "your_terminal" // is the one that the detail names
	TooYoung       = "too_young"     // the detail is the youngest age
	TooOld         = "too_old"       // the detail is the oldest
	AgeUnknown     = "age_unknown"
	WrongCategory  = "wrong_category"
	NoSessionsLeft = "no_sessions_left"
)

// These refuse a walk-up at a terminal that expects somebody else.
var (
	ErrHeld   = problem.New("held", "the terminal is held for a number in the queue")
	ErrBooked = problem.New("booked", "the terminal is booked")
)
