package kiosk

import (
	"fmt"
	"hash/maphash"
	"time"

	"carrel/backend/internal/terminal"
	"carrel/backend/settings"
)

// Terminal is the part of the settings that anyone may see.
type Terminal struct {
	LibraryName  string           `json:"libraryName"`
	Accent       string           `json:"accent"`
	Logo         string           `json:"logo"` // a URL, or empty
	Notice       string           `json:"notice"`
	IdleMs       int64            `json:"idleMs"`
	PollMs       int64            `json:"pollMs"`
	AwayMs       int64            `json:"awayMs"` // 0 when patrons cannot step away
	AwayWhenIdle bool             `json:"awayWhenIdle"`
	Desktop      bool             `json:"desktop"` // in which mode Carrel erases nothing
	Guests       bool             `json:"guests"`
	Terms        string           `json:"terms"`
	RetentionMs  int64            `json:"retentionMs"` // how long a keyed hash of the card is kept
	OutOfOrder   bool             `json:"outOfOrder"`
	Closed       bool             `json:"closed"`
	OpensAtMs    int64            `json:"opensAtMs"` // since 1970; 0 when open, or when no opening is in sight
	Display      settings.Display `json:"display"`
	Joined       bool             `json:"joined"` // to a hub
	Zone         string           `json:"zone"`   // of its branch, or empty for the machine's
}

// LogoPath is where the page fetches the logo, which is too large to send with every snapshot.
const LogoPath = "/logo"

var logoSeed = maphash.MakeSeed()

// Logo returns the library's logo and its media type, which is empty if there is none.
func (k *Kiosk) Logo() (content []byte, mediaType string) { return k.data().Settings.LogoImage() }

func terminalOf(d *terminal.Data, offline bool) Terminal {
	s := &d.Settings
	open, change := s.Hours.At(d.Now())
	t := Terminal{
		LibraryName:  s.LibraryName,
		Accent:       s.Accent,
		Notice:       s.Notice,
		IdleMs:       s.IdleTimeout.Milliseconds(),
		PollMs:       s.PollInterval.Milliseconds(),
		AwayMs:       s.AwayLimit.Milliseconds(),
		AwayWhenIdle: s.AwayWhenIdle && s.AwayLimit > 0,
		Desktop:      s.OnDesktop(),
		Guests:       s.Guests || offline && s.AdmitsGuestsOffline(),
		Terms:        s.Terms,
		RetentionMs:  s.Retention.Milliseconds(),
		OutOfOrder:   s.OutOfOrder,
		Closed:       !open,
		Display:      s.Display,
		Joined:       d.Hub != nil,
	}
	if zone := d.Zone(); zone != time.Local {
		t.Zone = zone.String()
	}
	if s.Logo != "" {
		t.Logo = fmt.Sprintf("%s?v=%x", LogoPath, maphash.String(logoSeed, s.Logo))
	}
	if !open && !change.IsZero() {
		t.OpensAtMs = change.UnixMilli()
	}
	return t
}
