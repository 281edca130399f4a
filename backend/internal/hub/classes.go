package hub

import (
	"context"
	"errors"
	"fmt"

	"carrel/backend/internal/allowance"
	"carrel/backend/internal/hub/schedule"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/invalid"
)

const mostWeeks = 52

// A Class keeps terminals of one group from everyone but the guests whom staff seat there.
type Class struct {
	Slot
	Title     string   `json:"title"`
	Terminals []string `json:"terminals"`
	Weeks     int      `json:"weeks,omitempty" doc:"Without it, once. Days on which the library is closed then are left out."`
}

// Block stores all of a class, or if any of its terminals is taken in any week, none of it.
func (d *Desk) Block(ctx context.Context, c Class) (made []Booking, err error) {
	title, err := cleanName(c.Title)
	switch {
	case err != nil:
		return nil, invalid.Field("title", "give the class a title of one line, and up to %d characters", longestName)
	case len(c.Terminals) == 0 || len(c.Terminals) > MostTerminals:
		return nil, invalid.Field("terminals", "choose the class's terminals")
	case c.Weeks < 0 || c.Weeks > mostWeeks:
		return nil, invalid.Field("weeks", "that is out of range: give 1 to %d weeks", mostWeeks)
	}
	l, p, terminals, err := d.floorOf(ctx, "", c.Terminals...)
	if err != nil {
		return nil, err
	}
	series, weeks := newID(), max(c.Weeks, 1)
	err = d.changeFloor(ctx, l, p, "class_added", func(tx *sqlstore.Tx, f *floor) (string, error) {
		if err := f.checkRoomFor(weeks * len(terminals)); err != nil {
			return "", err
		}
		diary := schedule.NewDiary(f.Group)
		for week := range weeks {
			for _, terminal := range terminals {
				b, err := f.booking(c.Slot, week)
				if b.Terminal, b.Class, b.Kept = terminal, true, b.End; err == nil {
					_, err = assign(diary, b)
				}
				switch {
				case errors.Is(err, errSlotTaken):
					return "", invalid.Field("terminals", "%s is booked, in use or out of order on %s at that time: move what is in the way, or leave it out", f.nameOf(terminal), allowance.Day(b.Start))
				case errors.Is(err, allowance.ErrClosed) && week > 0:
					continue
				case err == nil:
					err = f.insert(ctx, tx, b, series, nil, title)
				}
				if err != nil {
					return "", err
				}
			}
		}
		made, err = readBookings(ctx, tx, l, `state = 'open' AND series = ?1`, series)
		return fmt.Sprintf("%s, from %s %s", title, c.Day, c.Time), err
	})
	return made, err
}
