package settings

import (
	"errors"
	"strconv"
	"strings"
	"time"
)

var deviceKeys = section("Devices", []Key{
	{
		Name: "sound.volume", Label: "Volume", Default: "50",
		Help: "The volume that each patron starts with. Linux only.",
		bind: func(s *Settings) value { return percent{&s.Volume} },
	},
	{
		Name: "keyboard.layouts", Label: "Keyboard layouts",
		Help: "The layouts that patrons choose among. Each patron starts with the first. Linux only.",
		bind: func(s *Settings) value { return layouts{&s.Layouts} },
	},
	{
		Name: "print.grace", Label: "Time to finish printing", Default: "5m",
		Help: "How long a job that was sent may go on printing after its session has ended. Linux only.",
		bind: func(s *Settings) value {
			return duration{field: &s.PrintGrace, least: time.Second, most: time.Hour, canBeOff: true}
		},
	},
})

// percent is a whole number from 0 to 100.
type percent struct{ field *int }

func (p percent) String() string  { return strconv.Itoa(*p.field) }
func (p percent) kind() string    { return "text" }
func (p percent) allowed() string { return "0 to 100" }

func (p percent) set(text string) error {
	n, err := strconv.Atoi(strings.TrimSpace(strings.TrimSuffix(plain(text), "%")))
	if err != nil || n < 0 || n > 100 {
		return errors.New("is out of range: use a whole number from 0 to 100")
	}
	*p.field = n
	return nil
}
