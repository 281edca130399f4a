package settings

import (
	"time"

	"carrel/backend/session"
)

// Settings is the value of every key. A duration of 0 is off.
type Settings struct {
	IdleTimeout  time.Duration
	WarnBefore   time.Duration
	SessionLimit time.Duration
	PollInterval time.Duration

	LibraryName string
	Notice      string
}

// Policy returns the rules for patrons' sessions.
func (s Settings) Policy() session.Policy {
	return session.Policy{Idle: s.IdleTimeout, Warn: s.WarnBefore, Limit: s.SessionLimit}
}

const day = 24 * time.Hour

func idleTimeout(field *time.Duration) duration {
	return duration{field: field, least: 5 * time.Second, most: day}
}

var table = []Key{
	{
		Name: "idle_timeout", Section: "Sessions", Label: "Idle timeout", Default: "30m",
		Help: "A session ends after this long without input.",
		bind: func(s *Settings) value { return idleTimeout(&s.IdleTimeout) },
	},
	{
		Name: "warn_before", Section: "Sessions", Label: "Warning", Default: "60s",
		Help: "How long the patron is warned before an idle session ends. Never more than half the idle timeout.",
		bind: func(s *Settings) value {
			return duration{field: &s.WarnBefore, least: time.Second, most: 12 * time.Hour, canBeOff: true}
		},
	},
	{
		Name: "session_limit", Section: "Sessions", Label: "Session limit", Default: "4h",
		Help: "A session ends after this long, whatever the patron is doing.",
		bind: func(s *Settings) value {
			return duration{field: &s.SessionLimit, least: 5 * time.Second, most: 7 * day, canBeOff: true}
		},
	},
	{
		Name: "poll_interval", Section: "Sessions", Label: "Poll interval", Default: "5s",
		Help: "How often an idle screen checks that its session is still live. The lock does not wait for this.",
		bind: func(s *Settings) value {
			return duration{field: &s.PollInterval, least: time.Second, most: time.Minute}
		},
	},
	{
		Name: "library.name", Section: "Library", Label: "Library name", Default: "Public Library",
		Help: "The heading of the login view.",
		bind: func(s *Settings) value { return text{field: &s.LibraryName, most: 100} },
	},
	{
		Name: "library.notice", Section: "Library", Label: "Notice",
		Help: "A message to patrons on the login view.",
		bind: func(s *Settings) value { return paragraph{field: &s.Notice, most: 1000} },
	},
}
