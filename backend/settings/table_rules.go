package settings

import (
	"strings"
	"time"

	"carrel/backend/hours"
)

var ruleKeys = section("Library rules", []Key{
	{
		Name: "out_of_order", Label: "Out of order", Default: "off",
		Help: "Ends any session, and lets nobody in but staff.",
		bind: func(s *Settings) value { return toggle{&s.OutOfOrder} },
	},
	{
		Name: "daily_limit", Label: "Time per day", Default: "off",
		Help: "How long each card may use this terminal on one date.",
		bind: func(s *Settings) value {
			return duration{field: &s.DailyLimit, least: 5 * time.Second, most: day, canBeOff: true}
		},
	},
	{
		Name: "terms", Label: "Terms of use",
		Help: "If there are any, patrons must accept them to sign in.",
		bind: func(s *Settings) value { return paragraph{field: &s.Terms, most: 20_000} },
	},
	{
		Name: "privacy.retention", Label: "Forget patrons after", Default: "24h",
		Help: "How long the event log keeps the keyed hash of a session's card.",
		bind: func(s *Settings) value { return duration{field: &s.Retention, least: time.Second, most: 90 * day} },
	},
})

var hoursKeys = section("Opening hours", append(weekdayKeys(), Key{
	Name: "hours.closed_dates", Label: "Closed dates",
	Help: "Days on which the library does not open.",
	bind: func(s *Settings) value {
		return parsed[hours.Dates]{&s.Hours.Closed, hours.ParseDates, "dates like 2027-12-25, 2027-08-01 to 2027-08-14"}
	},
}))

func weekdayKeys() (keys []Key) {
	for i := range 7 {
		weekday := time.Weekday((i + 1) % 7) // from Monday
		keys = append(keys, Key{
			Name: "hours." + strings.ToLower(weekday.String()), Label: weekday.String(), Default: "all day",
			Help: "When patrons may sign in on a " + weekday.String() + ".",
			bind: func(s *Settings) value {
				return parsed[hours.Day]{&s.Hours.Week[weekday], hours.ParseDay, "times like 9:00-12:00, 1pm-5pm; all day; or closed"}
			},
		})
	}
	return keys
}

var displayKeys = section("Display", []Key{
	{
		Name: "display.language", Label: "Language", Default: "en",
		Help: "The language that each patron starts with.",
		bind: func(s *Settings) value {
			return choice{&s.Display.Language, []string{"en", "es", "fr", "de", "zh", "ar"}}
		},
	},
	{
		Name: "display.large_text", Label: "Large text", Default: "off",
		Help: "Whether each patron starts with large text.",
		bind: func(s *Settings) value { return toggle{&s.Display.LargeText} },
	},
	{
		Name: "display.high_contrast", Label: "High contrast", Default: "off",
		Help: "Whether each patron starts with high contrast.",
		bind: func(s *Settings) value { return toggle{&s.Display.HighContrast} },
	},
	{
		Name: "display.keypad", Label: "On-screen keypad", Default: "off",
		Help: "Whether each patron starts with the keypad for touch screens.",
		bind: func(s *Settings) value { return toggle{&s.Display.Keypad} },
	},
})

// Display is how the screen looks until a patron changes it.
type Display struct {
	Language     string `json:"language"`
	LargeText    bool   `json:"largeText"`
	HighContrast bool   `json:"highContrast"`
	Keypad       bool   `json:"keypad"`
}
