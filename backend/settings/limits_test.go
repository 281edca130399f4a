package settings

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestValuesBeyondTheirLimitsAreRefused(t *testing.T) {
	largest := "<svg" + strings.Repeat(" ", largestLogo-4)
	for _, c := range []struct{ key, taken, refused string }{
		{"terms", strings.Repeat("a", 20_000), strings.Repeat("a", 20_001)},
		{"library.name", "St Ives", "St\x1bIves"},
		{"library.accent", "#333", "#777"},
		{"library.logo", dataURL([]byte(largest)), dataURL([]byte(largest + " "))},
		{"library.logo", "", dataURL([]byte("<html>"))},
		{"workspace.size", "1 GB", "99999 GB"},
		{"auth.sources", "local,ldap", "local,anyone"},
		{"privacy.retention", "90 days", "91 days"},
	} {
		if _, err := Normalize(map[string]string{c.key: c.taken}); err != nil {
			t.Errorf("%s %.30q: %v", c.key, c.taken, err)
		}
		if _, err := Normalize(map[string]string{c.key: c.refused}); err == nil {
			t.Errorf("%s %.30q was taken", c.key, c.refused)
		}
	}
}

func TestRefusedPasswordIsNotQuoted(t *testing.T) {
	for _, typed := range []string{"s3cret\x1b", strings.Repeat("s3cret", 1000)} {
		if _, err := Normalize(map[string]string{"sip2.password": typed}); err == nil || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("the error is %v", err)
		}
	}
}

func TestKeyGivenInTwoSpellingsIsRefused(t *testing.T) {
	if _, err := Defaults().With(map[string]string{"idle_timeout": "5m", "Idle_Timeout": "5h"}); err == nil {
		t.Error("one of the two was taken")
	}
}

func TestStoredValueThatIsOutOfRangeKeepsItsDefault(t *testing.T) {
	s, skipped := Stored(map[string]string{"idle_timeout": "999h", "daily_limit": "1h", "from_the_future": "on"})
	if s.IdleTimeout != Defaults().IdleTimeout || s.DailyLimit != time.Hour || len(skipped) != 2 {
		t.Errorf("idle timeout %v, daily limit %v, skipped %q", s.IdleTimeout, s.DailyLimit, skipped)
	}
}

func TestOnlyTheLogoIsReadFromAFileAndOnlyAnImage(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	for content, taken := range map[string]bool{"<svg/>": true, "private notes": false, "<svg" + strings.Repeat(" ", largestLogo): false} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		changes := map[string]string{"library.logo": path, "library.name": path}
		if err := InlineLogo(changes, os.Open); (err == nil) != taken || changes["library.name"] != path {
			t.Errorf("%.20q: %v; the name is %.30q", content, err, changes["library.name"])
		}
	}
}
