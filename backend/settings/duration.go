package settings

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

type duration struct {
	field       *time.Duration
	least, most time.Duration
	canBeOff    bool
}

func (d duration) kind() string { return "duration" }

func (d duration) String() string {
	if *d.field == 0 {
		return "off"
	}
	return FormatDuration(*d.field)
}

func (d duration) allowed() string {
	span := FormatDuration(d.least) + " to " + FormatDuration(d.most)
	if d.canBeOff {
		return span + ", or off"
	}
	return span
}

func (d duration) set(text string) error {
	if d.canBeOff && isOff(text) {
		*d.field = 0
		return nil
	}
	parsed, err := ParseDuration(text)
	if err != nil {
		return fmt.Errorf("%w (allowed: %s)", err, d.allowed())
	}
	if parsed < d.least || parsed > d.most {
		return fmt.Errorf("is out of range: use %s", d.allowed())
	}
	*d.field = parsed
	return nil
}

func isOff(text string) bool {
	return slices.Contains([]string{"off", "none", "never", "false"}, strings.ToLower(text))
}

// ParseIdleTimeout reads a patron's own timeout, which has the range of
// idle_timeout. The error ends a sentence that starts with the text.
func ParseIdleTimeout(text string) (time.Duration, error) {
	var d time.Duration
	err := idleTimeout(&d).set(text)
	return d, err
}

// FormatDuration prints whole seconds as 90s, 5m or 1h30m.
func FormatDuration(d time.Duration) string {
	if d < 2*time.Minute {
		return fmt.Sprintf("%ds", d/time.Second)
	}
	var b strings.Builder
	for i, n := range []time.Duration{d / time.Hour, d % time.Hour / time.Minute, d % time.Minute / time.Second} {
		if n > 0 {
			fmt.Fprintf(&b, "%d%c", n, "hms"[i])
		}
	}
	return b.String()
}

var (
	// A comma is a decimal mark unless it could be separating thousands.
	term       = regexp.MustCompile(`^(\d+(?:\.\d+|,\d\d?)?|\.\d+) ?([a-z]+)\.?(?:,? and |, | )?`)
	bareNumber = regexp.MustCompile(`^\d+(\.\d+)?$`)

	units = map[string]time.Duration{
		"s": time.Second, "sec": time.Second, "secs": time.Second, "second": time.Second, "seconds": time.Second,
		"m": time.Minute, "min": time.Minute, "mins": time.Minute, "minute": time.Minute, "minutes": time.Minute,
		"h": time.Hour, "hr": time.Hour, "hrs": time.Hour, "hour": time.Hour, "hours": time.Hour,
		"d": day, "day": day, "days": day,
	}

	errNotDuration = errors.New("is not a length of time: write it like 90s, 5 min or 1h30m")
)

// ParseDuration reads a length of time as people type it: 90s, 5 Minutes, 1h30m, 1.5 h.
// The error ends a sentence that starts with the text.
func ParseDuration(text string) (time.Duration, error) {
	rest := plain(text)
	if bareNumber.MatchString(rest) {
		return 0, fmt.Errorf("has no unit: write %.10sm or %.10[1]ss", rest)
	}
	var seconds float64
	for previous := time.Duration(math.MaxInt64); ; {
		m := term.FindStringSubmatch(rest)
		if m == nil {
			return 0, errNotDuration
		}
		n, err := strconv.ParseFloat(strings.Replace(m[1], ",", ".", 1), 64)
		unit := units[m[2]]
		if err != nil || unit == 0 || unit >= previous {
			return 0, errNotDuration
		}
		seconds += n * unit.Seconds()
		if previous, rest = unit, rest[len(m[0]):]; rest == "" {
			break
		}
	}
	whole := math.Round(seconds)
	if math.Abs(seconds-whole) > 1e-6 {
		return 0, errors.New("is not a whole number of seconds: round it")
	}
	return time.Duration(min(whole, math.MaxInt32)) * time.Second, nil // beyond every range, but no overflow
}
