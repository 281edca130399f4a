package wire

import "time"

// CommandKind is what staff ask of a terminal. A terminal refuses a kind that it does not know.
type CommandKind string

// The commands.
const (
	Message    CommandKind = "message"  // shows Text
	AddTime    CommandKind = "add_time" // adds Time
	EndSession CommandKind = "end_session"
	StartGuest CommandKind = "start_guest" // for Time, or with 0, for guests.limit
	Restart    CommandKind = "restart"
	ShutDown   CommandKind = "shut_down"
	Wake       CommandKind = "wake" // a neighbour that has MACs
)

// LongestMessage is in characters.
const LongestMessage = 500

// A Command may arrive twice. A terminal obeys each ID once, and repeats its answer.
type Command struct {
	ID   string      `json:"id"`
	Kind CommandKind `json:"kind"`
	// Visit is the one that was running when staff asked, or empty if none was. A terminal
	// at which that is no longer so refuses every kind but Wake.
	Visit string `json:"visit,omitempty"`
	// Expires is by the hub's clock. A terminal refuses a command that reaches it later.
	Expires time.Time     `json:"expires"`
	Text    string        `json:"text,omitempty"`
	Time    time.Duration `json:"time,omitempty"`
	MACs    []string      `json:"macs,omitempty"`
}
