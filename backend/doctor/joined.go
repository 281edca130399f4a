package doctor

import (
	"strings"
	"time"

	"carrel/backend/settings"
	"carrel/backend/workspace"
)

// mostSkew is how far a terminal's clock may be from its hub's before closing time is visibly wrong.
const mostSkew = time.Minute

// LinkCheck names the finding about the link to a hub.
const LinkCheck = "hub"

// Standing is how a terminal stands with its hub, and the output of `carrel hub status --json`.
type Standing struct {
	Joined    bool     `json:"joined"`
	Name      string   `json:"name"`
	Group     string   `json:"group"`
	Branch    string   `json:"branch"`
	Addresses []string `json:"addresses"`
	Online    bool     `json:"online"`
	Address   string   `json:"address"` // the one in use
	Trouble   string   `json:"trouble"` // why it is not online, with the fix
	Refused   string   `json:"refused"` // revoked, cloned or too_new, if that is why
	Waiting   int      `json:"waiting"` // sessions that the hub has yet to hear of
	Skipped   []string `json:"skipped"` // what the terminal cannot use of the hub's settings
	// SkewSeconds is how far the terminal's clock is ahead of the hub's.
	SkewSeconds int64 `json:"skewSeconds"`
}

// A Hub is what a terminal has from the one that it has joined.
type Hub struct {
	Standing Standing
	Settings settings.Settings
	Programs []workspace.Program
}

func (t Terminal) settingsInForce() (settings.Settings, error) {
	if t.Hub != nil {
		return t.Hub.Settings, nil
	}
	return t.Folder.Settings()
}

func (t Terminal) programsInForce() ([]workspace.Program, error) {
	if t.Hub != nil {
		return t.Hub.Programs, nil
	}
	return t.Folder.Programs()
}

func (h *Hub) link() Finding {
	switch s := h.Standing; {
	case s.Refused == "" && !s.Online && h.Settings.AdmitsGuestsOffline():
		return fail("do as the message says; until then everyone is admitted as a guest", "%s", oneLine(s.Trouble))
	case !s.Online:
		return fail("do as the message says; until then only staff can start a session", "%s", oneLine(s.Trouble))
	case len(s.Skipped) > 0:
		return warn("change that at the hub, or install the hub's release of Carrel here", "some of the hub's settings are skipped: %s", strings.Join(s.Skipped, "; "))
	default:
		return ok("this is %s, and the hub answers at %s", s.Name, s.Address)
	}
}

func oneLine(text string) string { return strings.ReplaceAll(text, "\n", "; ") }

// skew says how far the clock is from the hub's, or nothing if that is near enough or unknown.
func (h *Hub) skew() string {
	if h == nil {
		return ""
	}
	switch by := time.Duration(h.Standing.SkewSeconds) * time.Second; {
	case by > mostSkew:
		return settings.FormatDuration(by) + " ahead of"
	case by < -mostSkew:
		return settings.FormatDuration(-by) + " behind"
	}
	return ""
}
