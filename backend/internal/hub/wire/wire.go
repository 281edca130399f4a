// Package wire is the protocol between a terminal and its hub. Start with [Hello].
//
// A terminal dials out and keeps one WebSocket over mutual TLS, on which either end calls
// the other: see [Conn]. Released fields keep their meaning, and unknown ones are ignored,
// so a hub serves terminals of earlier releases.
package wire

import (
	"time"

	"carrel/backend/doctor"
	"carrel/backend/workspace"
)

// Protocol is this release's version. It rises only when an earlier hub could not serve its terminals.
const Protocol = 1

// The routes of a hub's port for terminals.
const (
	JoinPath = "/v1/join" // POST a [JoinRequest]; needs no certificate
	LinkPath = "/v1/link" // the WebSocket
)

const (
	// Heartbeat is how often a terminal pings.
	Heartbeat = 15 * time.Second
	// Lease is the silence after which a terminal loses its seat, and either end hangs up.
	Lease = 45 * time.Second
	// MostSkew is how far a terminal's clock may be from the hub's.
	MostSkew = 5 * time.Minute

	// MostFromTerminal is the size of the largest message that a hub takes.
	MostFromTerminal = 64 << 10
	// MostFromHub is the size of the largest message that a terminal takes, which has room for a logo.
	MostFromHub = 8 << 20
)

// What a terminal asks of the hub.
var (
	SayHello  = Method[Hello, Welcome]("hello") // first, and once
	TellState = Method[Status, Verdict]("status")
	Check     = Method[Credentials, Ticket]("check")
	TakeSeat  = Method[Claim, Seat]("take")
	Report    = Method[[]Event, struct{}]("report") // at most MostEvents; a reply means that all are stored
	Renew     = Method[Renewal, Certificates]("renew")
	Leave     = Method[struct{}, struct{}]("leave")
)

// What a hub asks of a terminal.
var (
	Configure = Method[Config, struct{}]("configure")
	Expect    = Method[Outlook, struct{}]("expect")
	Obey      = Method[Command, struct{}]("obey") // a refusal is an invalid.Error that staff can read
)

// Hello opens a link.
type Hello struct {
	Protocol int     `json:"protocol"`
	Release  string  `json:"release"`
	Machine  Machine `json:"machine"`
	Status   Status  `json:"status"`
	Outlook  int64   `json:"outlook,omitempty"` // the version that the terminal has
}

// Welcome answers Hello. [Configure] follows if the terminal's config is not the current one.
type Welcome struct {
	Now     time.Time `json:"now"`
	Renew   bool      `json:"renew"` // the certificate is past half of its life
	Verdict Verdict   `json:"verdict"`
}

// A Machine tells a terminal from a clone of its disk, and lets a neighbour wake it.
type Machine struct {
	Folder string   `json:"folder"` // a hash of where its data folder is
	MACs   []string `json:"macs"`   // of its network cards, up or not
}

// Status is a terminal's whole state. It is sent when it changes, never because time has passed.
type Status struct {
	State string `json:"state"` // as in `carrel status`
	// Visit is the one that is running, with the stage running.
	Visit *Event `json:"visit,omitempty"`
	// Left is the time to the visit's limit, or 0 if it has none.
	Left time.Duration `json:"left,omitempty"`
	// Extensible means that the limit is one that [Outlook.Extended] would move, and Extended is how much of that it includes.
	Extensible bool          `json:"extensible,omitempty"`
	Extended   time.Duration `json:"extended,omitempty"`
	// Unready is why nobody could sign in at a locked terminal, or empty.
	Unready Unready `json:"unready,omitempty"`
	// Findings are the doctor's that are not ok.
	Findings []doctor.Finding `json:"findings,omitempty"`
	Config   string           `json:"config"`            // the version in force
	Skipped  []string         `json:"skipped,omitempty"` // what it could not use of that
}

// Unready says why a locked terminal takes nobody.
type Unready string

// The ways of being unready.
const (
	Wiping     Unready = "wiping"
	Closed     Unready = "closed"
	OutOfOrder Unready = "out_of_order"
	StaffArea  Unready = "staff"
	Faulty     Unready = "fault"
)

// A Verdict says whether the running visit may go on.
type Verdict string

// The verdicts.
const (
	GoOn      Verdict = ""
	Elsewhere Verdict = "elsewhere" // its card has sat down at another terminal: warn, and end it
	ShutOut   Verdict = "shut_out"  // its card was blocked or removed: end it
)

// Config is all that a hub decides for one terminal.
type Config struct {
	Version string `json:"version"`
	Name    string `json:"name"`
	Group   string `json:"group"`
	Branch  string `json:"branch"`
	Zone    string `json:"zone"` // the branch's, like Europe/Oslo
	// Settings holds what staff have set of the keys that are [Shared]. The others have their defaults.
	Settings map[string]string   `json:"settings"`
	Programs []workspace.Program `json:"programs"`
}
