package terminal

import (
	"context"

	"carrel/backend/doctor"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
	"carrel/backend/session"
)

// Standing returns how a terminal stands with h, given the state of its link.
func (h *Hub) Standing(link client.State) doctor.Standing {
	s := doctor.Standing{
		Joined: true, Name: h.Name, Group: h.Group, Branch: h.Branch, Addresses: h.Addresses, Skipped: append([]string{}, h.Skipped...),
		Online: link.Online, Refused: link.Refused, Waiting: link.Waiting, SkewSeconds: int64(link.Skew.Seconds()),
	}
	switch {
	case link.Online:
		s.Address = link.Address
	case link.Why != nil:
		s.Trouble = link.Why.Error()
	default:
		s.Trouble = "the link is being made: look again in a moment"
	}
	return s
}

// Stopped returns a link for a command to use while no kiosk does.
func Stopped(o client.Options) (*client.Link, error) { return client.Open(o, stopped{}) }

// Probe returns how the terminal stands with h, having tried to reach it.
func (h *Hub) Probe(ctx context.Context, o client.Options) (doctor.Standing, error) {
	link, err := Stopped(o)
	if err != nil {
		return doctor.Standing{}, err
	}
	return h.Standing(link.Probe(ctx)), nil
}

// Options returns those of the terminal whose data folder is dir.
func Options(dir, release string) client.Options {
	return client.Options{Storage: client.Dir(dir), Machine: client.ThisMachine(dir), Release: release}
}

type stopped struct{}

func (stopped) Status() wire.Status {
	return wire.Status{State: session.Locked.String(), Unready: wire.Faulty}
}
func (stopped) Configure(wire.Config)     {} // it is stored, for the next start
func (stopped) Heed(string, wire.Verdict) {} // there is no visit
func (stopped) Obey(wire.Command) error {
	return invalid.Field("command", "Carrel is not running at the terminal")
}
