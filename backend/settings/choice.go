package settings

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// choice is one of a few words.
type choice struct {
	field *string
	among []string
}

func (c choice) String() string    { return *c.field }
func (c choice) kind() string      { return "choice" }
func (c choice) options() []string { return c.among }
func (c choice) allowed() string   { return oneOf(c.among) }

func (c choice) set(text string) error {
	word := strings.ToLower(text)
	if !slices.Contains(c.among, word) {
		return fmt.Errorf("is not one of the choices: use %s", c.allowed())
	}
	*c.field = word
	return nil
}

func oneOf(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// toggle is on or off.
type toggle struct{ field *bool }

func (t toggle) kind() string    { return "switch" }
func (t toggle) allowed() string { return "on or off" }

func (t toggle) String() string {
	if *t.field {
		return "on"
	}
	return "off"
}

func (t toggle) set(text string) error {
	switch strings.ToLower(text) {
	case "on", "yes", "true", "1":
		*t.field = true
	case "off", "no", "false", "0":
		*t.field = false
	default:
		return errors.New("is neither on nor off: use one of those")
	}
	return nil
}

// size is a number of bytes, in whole mebibytes.
type size struct {
	field       *int64
	least, most int64
}

const mb, gb = 1 << 20, 1 << 30

var sizePattern = regexp.MustCompile(`^(\d{1,9}(?:\.\d+)?) ?([mg])(?:i?b)?$`)

func (s size) String() string  { return formatSize(*s.field) }
func (s size) kind() string    { return "text" }
func (s size) allowed() string { return formatSize(s.least) + " to " + formatSize(s.most) }

func (s size) set(text string) error {
	m := sizePattern.FindStringSubmatch(plain(text))
	if m == nil {
		return fmt.Errorf("is not a size: write it like 512 MB or 2 GB (allowed: %s)", s.allowed())
	}
	n, _ := strconv.ParseFloat(m[1], 64) // the pattern has checked it
	if m[2] == "g" {
		n *= gb / mb
	}
	bytes := int64(n) * mb
	if bytes < s.least || bytes > s.most {
		return fmt.Errorf("is out of range: use %s", s.allowed())
	}
	*s.field = bytes
	return nil
}

// autoSize is a size, or 0 for "auto".
type autoSize struct{ size }

func (a autoSize) allowed() string { return "auto, or " + a.size.allowed() }

func (a autoSize) String() string {
	if *a.field == 0 {
		return "auto"
	}
	return a.size.String()
}

func (a autoSize) set(text string) error {
	if plain(text) == "auto" {
		*a.field = 0
	} else if a.size.set(text) != nil {
		return fmt.Errorf("is not an allowed size: use %s, written like 1500 MB or 2 GB", a.allowed())
	}
	return nil
}

func formatSize(bytes int64) string {
	if bytes%gb == 0 {
		return fmt.Sprintf("%d GB", bytes/gb)
	}
	return fmt.Sprintf("%d MB", bytes/mb)
}
