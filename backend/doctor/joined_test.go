package doctor

import (
	"strings"
	"testing"
)

func TestLinkAndSkew(t *testing.T) {
	for _, c := range []struct {
		standing     Standing
		status       Status
		detail, skew string
	}{
		{Standing{Online: true, Address: "a:1", SkewSeconds: 60}, OK, "a:1", ""},
		{Standing{Online: true, Skipped: []string{"later.key"}, SkewSeconds: 61}, Warning, "later.key", "61s ahead of"},
		{Standing{Trouble: "one\ntwo", SkewSeconds: -3600}, Failed, "one; two", "1h behind"},
	} {
		hub := &Hub{Standing: c.standing}
		if found := hub.link(); found.Status != c.status || !strings.Contains(found.Detail, c.detail) || hub.skew() != c.skew {
			t.Errorf("%+v gives %+v, %q", c.standing, found, hub.skew())
		}
	}
}
