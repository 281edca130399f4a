package kiosk

import (
	"strings"
	"testing"
	"time"
)

func TestTimeIsAddedAtOnceWithinItsRangeAndOnlyToALimit(t *testing.T) {
	atTime(t, 10, 0, func(f *fixture) {
		refused := func(extra time.Duration, cause string) {
			f.t.Helper()
			if err := f.AddTime(extra); err == nil || !strings.Contains(err.Error(), cause) {
				f.t.Errorf("adding %v: %v, want %q", extra, err, cause)
			}
		}
		refused(time.Minute, "nobody is signed in")
		f.set("session_limit", "1h")
		f.signIn()
		refused(time.Second-1, "out of range")
		refused(24*time.Hour+1, "out of range")
		must(f.t, f.AddTime(time.Second))
		must(f.t, f.AddTime(24*time.Hour))
		f.expectLimit(25*time.Hour+time.Second, SessionLimit)
		f.set("session_limit", "off")
		refused(time.Minute, "no limit")
		f.set("hours."+time.Now().Weekday().String(), "9am-5pm")
		refused(time.Minute, "until closing time")
	})
}
