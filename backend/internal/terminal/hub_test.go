package terminal

import (
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"carrel/backend/internal/hub/wire"
	"carrel/backend/settings"
	"carrel/backend/workspace"
)

func ownProfile(values map[string]string) Profile {
	s, _ := settings.Stored(values)
	return Profile{Settings: s, Programs: []workspace.Program{{Name: "Own", Command: []string{"own"}}}}
}

func installed() []workspace.Program {
	return []workspace.Program{{Name: "Writer", Command: []string{"lowriter"}}}
}

func TestAHubDecidesWhatIsSharedAndNothingElse(t *testing.T) {
	own := ownProfile(map[string]string{"idle_timeout": "1m", "session_limit": "1h", "on_end": "mine", "sip2.address": "ils.example.org:6001"})
	p := overlay(own, wire.Config{Zone: "Nowhere/Else", Settings: map[string]string{
		"idle_timeout": "2m", "warn_before": "soon", "later.key": "on",
		"on_end": "theirs", "ON-START": "theirs", " mode": "desktop", "ldap.base_dn": "dc=example", //nolint:gocritic // the space is the point
	}}, installed)

	s, defaults := p.Settings, settings.Defaults()
	if s.IdleTimeout != 2*time.Minute || s.SessionLimit != defaults.SessionLimit || s.WarnBefore != defaults.WarnBefore {
		t.Errorf("shared: %v, %v, %v", s.IdleTimeout, s.SessionLimit, s.WarnBefore)
	}
	if s.OnEnd != "mine" || s.OnStart != "" || s.OnDesktop() || s.SIP2.Address != "" || p.Zone() != time.Local {
		t.Errorf("not shared: %+v", s)
	}
	for _, name := range []string{"warn_before", "later.key", "on_end", "on_start", "mode", "ldap.base_dn", "Nowhere/Else"} {
		if !strings.Contains(strings.Join(p.Hub.Skipped, "\n"), name) {
			t.Errorf("%s is not among %q", name, p.Hub.Skipped)
		}
	}
}

func TestAHubsCommandRunsOnlyWhereItIsConfined(t *testing.T) {
	config := wire.Config{Programs: []workspace.Program{
		{Name: "Site", URL: "https://example.org"}, {Name: "Known", Command: []string{"lowriter"}}, {Name: "Kept", Command: []string{"own"}},
		{Name: "Shell", Command: []string{"sh"}}, {Name: "Flags", Command: []string{"lowriter", "macro:x"}},
		{Name: "Empty"}, {Name: "File", URL: "file:///"}, {Name: "Both", URL: "https://example.org", Command: []string{"sh"}},
	}}
	for _, mode := range []string{"kiosk", "desktop"} {
		want := []string{"Site", "Known", "Kept"}
		if mode == "kiosk" && runtime.GOOS == "linux" {
			want = append(want, "Shell", "Flags")
		}
		p := overlay(ownProfile(map[string]string{"mode": mode}), config, installed)
		var got []string
		for _, tile := range p.Programs {
			got = append(got, tile.Name)
		}
		if !slices.Equal(got, want) || len(p.Hub.Skipped) != len(config.Programs)-len(want) {
			t.Errorf("%s mode has %v, and skips %q", mode, got, p.Hub.Skipped)
		}
	}
}
