package settings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"carrel/backend/invalid"
)

// Group is what a hub applies to a group of terminals. A lone terminal has no use for it. A value of 0 is off.
type Group struct {
	Queue    bool
	Hold     time.Duration
	ExtendBy time.Duration

	BookableDays    int // from today, which is the first
	BookingsPerCard int
	NoShow          time.Duration

	DailySessions  int
	MinAge, MaxAge int
	Categories     string // separated by commas
}

// TakesCategory reports whether a patron who is in these categories, one a line, is let in.
func (g Group) TakesCategory(categories string) bool {
	return g.Categories == "" || slices.ContainsFunc(strings.Split(g.Categories, ", "), func(wanted string) bool {
		return slices.ContainsFunc(strings.Split(categories, "\n"), func(has string) bool { return plain(has) == plain(wanted) })
	})
}

var queueKeys = section("Queue and bookings", []Key{
	{
		Name: "queue.enabled", Label: "Queue", Default: "off",
		Help: "At a hub: patrons can take a number, and each terminal of the group that falls free is held for the next.",
		bind: func(s *Settings) value { return toggle{&s.Group.Queue} },
	},
	{
		Name: "queue.hold", Label: "Keep a turn for", Default: "5m",
		Help: "After this long, the terminal goes to the next number.",
		bind: func(s *Settings) value {
			return duration{field: &s.Group.Hold, least: 5 * time.Second, most: time.Hour}
		},
	},
	{
		Name: "extend.by", Label: "Extra time while nobody waits", Default: "off",
		Help: "At a hub: added to a session 5 minutes before its end, unless somebody waits or a booking is near. Never past closing or the time per day.",
		bind: func(s *Settings) value {
			return duration{field: &s.Group.ExtendBy, least: 5 * time.Second, most: day, canBeOff: true}
		},
	},
	{
		Name: "bookings.days_ahead", Label: "Days that patrons can book ahead", Default: "off",
		Help: "At a hub: switches bookings on. With 0, patrons can book only for today. Staff can book up to a year ahead.",
		bind: func(s *Settings) value { return count{field: &s.Group.BookableDays, most: 90, off: "off"} },
	},
	{
		Name: "bookings.per_card", Label: "Bookings for each card", Default: "2",
		Help: "How many a patron can have at once. Staff can add more.",
		bind: func(s *Settings) value { return count{field: &s.Group.BookingsPerCard, least: 1, most: 20} },
	},
	{
		Name: "bookings.no_show", Label: "Keep a booking for", Default: "10m",
		Help: "If its holder has not come by then, the terminal is free for others.",
		bind: func(s *Settings) value {
			return duration{field: &s.Group.NoShow, least: 5 * time.Second, most: 2 * time.Hour}
		},
	},
})

var groupKeys = section("Who may sit down", []Key{
	{
		Name: "daily_sessions", Label: "Sessions per day", Default: "off",
		Help: "At a hub: how many each card may have on one date, in the group, branch or library for which this is set.",
		bind: func(s *Settings) value { return count{field: &s.Group.DailySessions, least: 1, most: 100, off: "off"} },
	},
	{
		Name: "group.min_age", Label: "Youngest age", Default: "none",
		Help: "At a hub. With either age set, anyone whose birth date is unknown is refused, guests too.",
		bind: func(s *Settings) value { return count{field: &s.Group.MinAge, least: 1, most: 120, off: "none"} },
	},
	{
		Name: "group.max_age", Label: "Oldest age", Default: "none",
		Help: "At a hub. With 12, a child is let in until the day before their 13th birthday.",
		bind: func(s *Settings) value { return count{field: &s.Group.MaxAge, least: 1, most: 120, off: "none"} },
	},
	{
		Name: "group.categories", Label: "Patron categories", Default: "none",
		Help: "At a hub: the only ones that are let in, as the patron file or the library's server names them.",
		bind: func(s *Settings) value { return names{&s.Group.Categories} },
	},
})

// count is a whole number. If it can be off, its field holds 0 for that, and 1 for least.
type count struct {
	field       *int
	least, most int
	off         string
}

func (c count) kind() string { return "text" }

func (c count) String() string {
	if *c.field == 0 {
		return c.off
	}
	return strconv.Itoa(*c.field + c.least - 1)
}

func (c count) allowed() string {
	if c.off == "" {
		return fmt.Sprintf("%d to %d", c.least, c.most)
	}
	return fmt.Sprintf("%d to %d, or %s", c.least, c.most, c.off)
}

func (c count) set(text string) error {
	n, err := strconv.Atoi(plain(text))
	switch {
	case c.off != "" && isOff(text):
		*c.field = 0
	case err != nil || n < c.least || n > c.most:
		return fmt.Errorf("is out of range: use a whole number from %s", c.allowed())
	default:
		*c.field = n - c.least + 1
	}
	return nil
}

// names is a list of any words.
type names struct{ field *string }

func (n names) kind() string    { return "text" }
func (n names) allowed() string { return "names, separated by commas, or none" }

func (n names) String() string {
	if *n.field == "" {
		return "none"
	}
	return *n.field
}

func (n names) set(text string) error {
	if err := invalid.Line(text, 1000); err != nil {
		return err
	}
	var all []string
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;，、،", r) }) {
		if name = strings.TrimSpace(name); name != "" {
			all = append(all, name)
		}
	}
	if *n.field = strings.Join(all, ", "); isOff(*n.field) {
		*n.field = ""
	}
	return nil
}
