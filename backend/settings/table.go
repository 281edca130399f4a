package settings

import (
	"slices"
	"time"

	"carrel/backend/hours"
	"carrel/backend/session"
	"carrel/backend/workspace"
)

// Settings is the value of every key. A duration of 0 is off.
type Settings struct {
	IdleTimeout  time.Duration
	WarnBefore   time.Duration
	SessionLimit time.Duration
	PollInterval time.Duration

	LibraryName string
	Notice      string
	Accent      string
	Logo        string // a data URL

	AwayLimit    time.Duration
	AwayWhenIdle bool
	VideoCounts  bool

	Browser  string
	Template string
	HomeSize int64
	Memory   int64 // 0 is auto
	OpenTile string
	Macros   bool
	WebAllow string // sites, separated by commas

	Volume     int
	Layouts    []string // empty for the machine's
	PrintGrace time.Duration

	Mode           string
	OnStart, OnEnd string
	CommandLimit   time.Duration

	Sources    []string
	CardPrefix string
	Guests     bool
	GuestLimit time.Duration
	SIP2       SIP2
	LDAP       LDAP

	OutOfOrder bool
	DailyLimit time.Duration
	Terms      string
	Retention  time.Duration
	Hours      hours.Schedule
	Display    Display

	Offline         string
	OffAfterClosing bool
	Group           Group
}

// OnDesktop reports whether patrons get the ordinary desktop.
func (s Settings) OnDesktop() bool { return s.Mode == "desktop" }

// Workspace returns what a session's programs are given.
func (s Settings) Workspace() workspace.Config {
	return workspace.Config{
		Template: s.Template, Size: s.HomeSize, Memory: s.Memory, Browser: s.Browser, WholeDesktop: s.OnDesktop(),
		Macros: s.Macros, WebAllow: s.WebAllow,
	}
}

// Policy returns the rules for patrons' sessions.
func (s Settings) Policy() session.Policy {
	return session.Policy{Idle: s.IdleTimeout, Warn: s.WarnBefore, Limit: s.SessionLimit, Away: s.AwayLimit, AwayWhenIdle: s.AwayWhenIdle}
}

const day = 24 * time.Hour

func idleTimeout(field *time.Duration) duration {
	return duration{field: field, least: 5 * time.Second, most: day}
}

func limit(field *time.Duration) duration {
	return duration{field: field, least: 5 * time.Second, most: 7 * day, canBeOff: true}
}

func section(name string, keys []Key) []Key {
	for i := range keys {
		keys[i].Section = name
	}
	return keys
}

var table = slices.Concat(sessionKeys, libraryKeys, displayKeys, ruleKeys, hoursKeys, signInKeys, sip2Keys, ldapKeys, workspaceKeys, deviceKeys, desktopKeys, hubKeys, queueKeys, groupKeys)

var sessionKeys = section("Sessions", []Key{
	{
		Name: "idle_timeout", Label: "Idle timeout", Default: "30m",
		Help: "A session ends after this long without input.",
		bind: func(s *Settings) value { return idleTimeout(&s.IdleTimeout) },
	},
	{
		Name: "warn_before", Label: "Warning", Default: "60s",
		Help: "How long the patron is warned before an idle session ends. Never more than half the idle timeout.",
		bind: func(s *Settings) value {
			return duration{field: &s.WarnBefore, least: time.Second, most: 12 * time.Hour, canBeOff: true}
		},
	},
	{
		Name: "session_limit", Label: "Session limit", Default: "4h",
		Help: "A session ends after this long, whatever the patron is doing.",
		bind: func(s *Settings) value { return limit(&s.SessionLimit) },
	},
	{
		Name: "away_limit", Label: "Step away for up to", Default: "10m",
		Help: "How long programs are kept for a patron who steps away. Off takes the button away.",
		bind: func(s *Settings) value {
			return duration{field: &s.AwayLimit, least: 5 * time.Second, most: day, canBeOff: true}
		},
	},
	{
		Name: "away_when_idle", Label: "Step away when idle", Default: "off",
		Help: "An idle session is kept as if its patron had stepped away, before it ends.",
		bind: func(s *Settings) value { return toggle{&s.AwayWhenIdle} },
	},
	{
		Name: "video_is_activity", Label: "Video counts as activity", Default: "on",
		Help: "A video playing in the browser keeps the session alive, though never past its limit.",
		bind: func(s *Settings) value { return toggle{&s.VideoCounts} },
	},
	{
		Name: "poll_interval", Label: "Poll interval", Default: "5s",
		Help: "How often an idle screen checks that its session is still live. The lock does not wait for this.",
		bind: func(s *Settings) value {
			return duration{field: &s.PollInterval, least: time.Second, most: time.Minute}
		},
	},
})

var libraryKeys = section("Library", []Key{
	{
		Name: "library.name", Label: "Library name", Default: "Public Library",
		Help: "The heading of the login view.",
		bind: func(s *Settings) value { return text{field: &s.LibraryName, most: 100} },
	},
	{
		Name: "library.notice", Label: "Notice",
		Help: "A message to patrons on the login view.",
		bind: func(s *Settings) value { return paragraph{field: &s.Notice, most: 1000} },
	},
	{
		Name: "library.accent", Label: "Accent colour", Default: "#1d5148",
		Help: "The colour of the login view, the bar and the buttons.",
		bind: func(s *Settings) value { return colour{&s.Accent} },
	},
	{
		Name: logoKey, Label: "Logo",
		Help: "Shown on the login view. Give the file's path; Carrel keeps a copy.",
		bind: func(s *Settings) value { return picture{&s.Logo} },
	},
})

var workspaceKeys = section("Workspace", []Key{
	{
		Name: "workspace.browser", Label: "Browser for sites", Default: "auto",
		Help: "Which browser opens the tiles that are web sites.",
		bind: func(s *Settings) value { return choice{&s.Browser, []string{"auto", "firefox", "chromium"}} },
	},
	{
		Name: "workspace.size", Label: "Room for files", Default: "1 GB",
		Help: "The most that a patron's home folder can hold, and the temporary folders likewise. Both are in memory, so each is also held to half of workspace.memory.",
		bind: func(s *Settings) value { return size{field: &s.HomeSize, least: 16 * mb, most: 256 * gb} },
	},
	{
		Name: "workspace.memory", Label: "Memory for programs", Default: "auto",
		Help: "The most that a session's programs and files may take together. Near it, the largest tab or program is closed. Auto leaves the kiosk a quarter of the memory, and at least 1 GB or half. Linux only.",
		bind: func(s *Settings) value { return autoSize{size{field: &s.Memory, least: 256 * mb, most: 256 * gb}} },
	},
	{
		Name: "workspace.template", Label: "Template home",
		Help: "A folder that every patron's home starts as a copy of.",
		bind: func(s *Settings) value { return path{&s.Template} },
	},
	{
		Name: "workspace.open", Label: "Open at sign-in",
		Help: "The name of a tile that opens by itself when a patron signs in.",
		bind: func(s *Settings) value { return text{field: &s.OpenTile, most: 60} },
	},
	{
		Name: "workspace.macros", Label: "Office macros", Default: "off",
		Help: "Whether patrons may write and run macros in LibreOffice. A macro can start any program, a shell included.",
		bind: func(s *Settings) value { return toggle{&s.Macros} },
	},
	{
		Name: "web.allow", Label: "Allowed sites",
		Help: "If set, the only sites that the browser reaches, each with its subdomains. Linux only.",
		bind: func(s *Settings) value { return sites{&s.WebAllow} },
	},
})

var desktopKeys = section("Desktop mode", []Key{
	{
		Name: "mode", Label: "Mode", Default: "kiosk",
		Help: "In kiosk mode patrons get the tiles. In desktop mode, signing in reveals the ordinary desktop. Applies from the next sign-in.",
		bind: func(s *Settings) value { return choice{&s.Mode, []string{"kiosk", "desktop"}} },
	},
	{
		Name: "on_start", Label: "Command at sign-in",
		Help: "A shell command that runs when a session starts, in desktop mode.",
		bind: func(s *Settings) value { return text{field: &s.OnStart, most: 2000} },
	},
	{
		Name: "on_end", Label: "Command at the end",
		Help: "A shell command that runs when a session ends, in desktop mode. The next sign-in waits for it.",
		bind: func(s *Settings) value { return text{field: &s.OnEnd, most: 2000} },
	},
	{
		Name: "command_limit", Label: "Time for each command", Default: "30s",
		Help: "Either command is stopped after this long.",
		bind: func(s *Settings) value { return duration{field: &s.CommandLimit, least: time.Second, most: time.Hour} },
	},
})
