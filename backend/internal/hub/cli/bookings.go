package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"carrel/backend/internal/hub"
	"carrel/backend/invalid"
	"carrel/backend/settings"
)

type bookingsCmd struct {
	Add    bookingsAdd    `cmd:"" help:"Book a terminal for a card, or block several for a class, and print each booking's ID."`
	List   bookingsList   `cmd:"" help:"List the bookings to come."`
	Move   bookingsMove   `cmd:"" help:"Give a booking another time or terminal."`
	Remove bookingsRemove `cmd:"" help:"Cancel a booking."`
}

type slotFlags struct {
	At  string `help:"When it begins, by the branch's clocks, like '2027-03-31 14:30'." placeholder:"TIME"`
	For string `help:"How long it lasts, like 90m." placeholder:"LENGTH"`
}

func (f slotFlags) slot() (s hub.Slot, err error) {
	if parts := strings.Fields(strings.Replace(f.At, "T", " ", 1)); len(parts) == 2 {
		s.Day, s.Time = parts[0], parts[1]
	} else if f.At != "" {
		return s, fmt.Errorf("--at %s is not a date and a time: write it like '2027-03-31 14:30'", invalid.Quote(f.At))
	}
	if f.For == "" {
		return s, nil
	}
	length, err := settings.ParseDuration(f.For)
	if err == nil && (length == 0 || length%time.Minute != 0) {
		err = errors.New("is not a whole number of minutes: round it")
	}
	if err != nil {
		return s, fmt.Errorf("--for %s %w", invalid.Quote(f.For), err)
	}
	s.Minutes = int(length / time.Minute)
	return s, nil
}

type bookingsAdd struct {
	Card string `arg:"" optional:"" help:"The number on the library card, which the hub need never have seen. No PIN is needed."`
	slotFlags
	Group    string   `help:"Any terminal of this group, if several take bookings." placeholder:"NAME"`
	Terminal []string `sep:"none" help:"This terminal. For a class, give each." placeholder:"NAME"`
	Class    string   `help:"Block the terminals for a class of this title, in place of a card." placeholder:"TITLE"`
	Weeks    int      `help:"Repeat the class weekly, for this many weeks in all." placeholder:"N"`
}

func (bookingsAdd) Help() string {
	return `Without --for, it lasts an hour, or the session limit if that is less.

    carrel-hub bookings add 21234000567890 --at '2027-03-31 14:30'
    carrel-hub bookings add --class 'Email basics' --at '2027-04-01 10:00' --for 2h --weeks 6 --terminal 'PC 1' --terminal 'PC 2'`
}

func (c bookingsAdd) Run(e *env) error {
	slot, err := c.slot()
	switch {
	case err != nil:
		return err
	case c.At == "":
		return errors.New("say when, like --at '2027-03-31 14:30'")
	case (c.Card == "") == (c.Class == ""):
		return errors.New("give either a card, or --class with its title")
	case c.Card != "" && (c.Weeks != 0 || len(c.Terminal) > 1):
		return errors.New("a card books one terminal, once: for more, use --class")
	}
	return e.withDesk(func(d *hub.Desk) error {
		made := make([]hub.Booking, 1)
		if c.Card != "" {
			made[0], err = d.Book(e.ctx, c.Card, hub.Request{Slot: slot, Group: c.Group, Terminal: strings.Join(c.Terminal, "")})
		} else {
			made, err = d.Block(e.ctx, hub.Class{Slot: slot, Title: c.Class, Terminals: c.Terminal, Weeks: c.Weeks})
		}
		if err != nil {
			return err
		}
		for _, b := range made {
			fmt.Fprintf(e.Notes, "Booked %s, %s.\n", b.Terminal, when(b))
			fmt.Fprintln(e.Out, b.ID)
		}
		return nil
	})
}

func when(b hub.Booking) string { return b.Start.Format("2006-01-02 15:04") + b.End.Format("-15:04") }

type bookingsList struct {
	JSON bool `help:"Print an array of {\"id\", \"group\", \"terminal\", \"start\", \"end\", \"class\", \"label\", \"stranded\", \"movedFrom\"}."`
}

func (c bookingsList) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error {
		all, err := d.Bookings(e.ctx)
		if err != nil {
			return err
		} else if c.JSON {
			return e.PrintJSON(all)
		}
		rows := make([][]string, len(all))
		for i, b := range all {
			var note string
			if b.Stranded {
				note = "its terminal cannot be used, and no other is free"
			} else if b.MovedFrom != "" {
				note = "moved from " + b.MovedFrom
			}
			rows[i] = []string{b.ID, when(b), b.Group, b.Terminal, b.Label, note}
		}
		return e.printRows(false, []string{"id", "when", "group", "terminal", "for", "note"}, rows)
	})
}

type bookingArg struct {
	ID string `arg:"" help:"The booking's, from the list."`
}

type bookingsMove struct {
	bookingArg
	slotFlags
	Terminal string `help:"Its new terminal. Without it, any of its group." placeholder:"NAME"`
}

func (c bookingsMove) Run(e *env) error {
	slot, err := c.slot()
	if err != nil {
		return err
	}
	if c.At+c.For+c.Terminal == "" {
		return errors.New("say what is to change, with --at, --for or --terminal")
	}
	return e.withDesk(func(d *hub.Desk) error {
		b, err := d.Move(e.ctx, c.ID, hub.Request{Slot: slot, Terminal: c.Terminal})
		if err == nil {
			fmt.Fprintf(e.Notes, "Moved to %s, %s.\n", b.Terminal, when(b))
		}
		return err
	})
}

type bookingsRemove struct {
	bookingArg
	Extent hub.Extent `enum:"terminal,day,later" default:"terminal" help:"Of a class: this terminal, all on its day, or those and all later weeks." placeholder:"terminal|day|later"`
}

func (c bookingsRemove) Run(e *env) error {
	return e.withDesk(func(d *hub.Desk) error { return d.Cancel(e.ctx, c.ID, c.Extent) })
}
