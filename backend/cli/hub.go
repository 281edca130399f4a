package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"carrel/backend/control"
	"carrel/backend/doctor"
	"carrel/backend/folder"
	"carrel/backend/internal/hub/client"
	"carrel/backend/internal/terminal"
)

type hubCmd struct {
	Join   hubJoin   `cmd:"" help:"Take patrons, settings and tiles from a hub, asking for its token."`
	Leave  hubLeave  `cmd:"" help:"Go back to this terminal's own patrons, settings and tiles."`
	Status hubStatus `cmd:"" help:"Show whether this terminal has joined a hub, and can reach it."`
}

func (e *env) hubOptions() client.Options { return terminal.Options(e.Dir, e.Version) }

func (e *env) hasJoined() bool {
	_, err := client.LoadIdentity(client.Dir(e.Dir))
	return err == nil
}

type hubLeave struct{}

func (hubLeave) Help() string {
	return "It works while the hub is out of reach too. A session that is running goes on, under the terminal's own settings."
}

func (hubLeave) Run(e *env) error {
	o := e.hubOptions()
	link, untold := terminal.Stopped(o)
	if errors.Is(untold, client.ErrNotJoined) {
		fmt.Fprintln(e.Out, "This terminal has not joined a hub.")
		return nil
	}
	// The kiosk lets go first, or it would take the link back. This process has what it needs in memory.
	if err := client.Forget(o.Storage); err != nil {
		return err
	}
	notApplied := e.reload()
	if untold == nil {
		untold = link.Leave(context.Background())
	}
	fmt.Fprintln(e.Out, "This terminal stands alone again, with its own patrons, settings and tiles.")
	if untold != nil {
		fmt.Fprintf(e.Notes, "The hub was not told, so it lists this terminal until you run `carrel-hub terminals revoke` there. "+
			"Sessions that it had not heard of are only in `carrel report`.\nThe cause: %v\n", untold)
	}
	return errors.Join(notApplied, client.Forget(o.Storage)) // what either link has written since
}

type hubStatus struct {
	JSON bool `help:"Print {\"joined\", \"online\", \"name\", \"group\", \"branch\", \"addresses\", \"trouble\"} and more."`
}

func (hubStatus) Help() string {
	return "A running kiosk says how its link stands. Without one, the hub is tried now."
}

func (c hubStatus) Run(e *env) error {
	s, err := e.kiosk().Standing()
	running := !errors.Is(err, control.ErrNotRunning)
	if !running {
		err = e.withFolder(func(f *folder.Folder) error {
			hub, err := e.probeHub(f)
			if hub != nil {
				s = hub.Standing
			}
			return err
		})
	}
	switch {
	case err != nil:
		return err
	case c.JSON:
		s.Addresses, s.Skipped = append([]string{}, s.Addresses...), append([]string{}, s.Skipped...) // never null
		return e.PrintJSON(s)
	case !s.Joined:
		_, err = fmt.Fprintln(e.Out, "This terminal has not joined a hub. To join one: carrel hub join --name NAME")
		return err
	}
	fmt.Fprintf(e.Out, "Joined the hub at %s as %s, in the group %s of the branch %s.\n", strings.Join(s.Addresses, ", "), s.Name, s.Group, s.Branch)
	switch {
	case !s.Online:
		fmt.Fprintf(e.Out, "Offline: %s\n", s.Trouble)
	case running:
		fmt.Fprintf(e.Out, "Online, at %s.\n", s.Address)
	default:
		fmt.Fprintf(e.Out, "The hub answers at %s, but no kiosk is running here.\n", s.Address)
	}
	if s.Waiting > 0 {
		fmt.Fprintf(e.Out, "Sessions that wait to be reported: %d.\n", s.Waiting)
	}
	for _, skipped := range s.Skipped {
		fmt.Fprintf(e.Out, "Skipped: %s.\n", skipped)
	}
	return nil
}

// probeHub tries the hub that f has joined. It returns nil if there is none.
func (e *env) probeHub(f *folder.Folder) (*doctor.Hub, error) {
	p, err := terminal.InForce(f)
	if err != nil || p.Hub == nil {
		return nil, err
	}
	standing, err := p.Hub.Probe(context.Background(), e.hubOptions())
	return &doctor.Hub{Standing: standing, Settings: p.Settings, Programs: p.Programs}, err
}

// checkCardsAreOwn spares staff typing a PIN that the staff service would refuse, and
// says that a list of this terminal's patrons is not the hub's.
func (e *env) checkCardsAreOwn(listing bool) error {
	if !e.hasJoined() {
		return nil
	}
	if listing {
		fmt.Fprintln(e.Notes, "These are the terminal's own patrons, kept for when it leaves its hub. For those who can sign in now, run `carrel-hub patrons list` there.")
		return nil
	}
	return e.withFolder(func(f *folder.Folder) error {
		return terminal.RefuseIfJoined(f, "card", "patrons and blocks", "patrons")
	})
}
