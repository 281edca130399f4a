package printing

import (
	"testing"
	"time"
)

const grace = 5 * time.Minute

func (m moment) after(d time.Duration) moment { return moment{m.boot + d, m.wall.Add(d)} }

func (m *terminal) tendAt(l *leftovers, ending, now moment) (stopped bool) {
	m.Helper()
	m.must(l.tend([]job{m.job()}, boundary{ending, "next"}, now, grace))
	return m.job().state == cancelled
}

func TestGraceRunsFromTheVisitsOwnEnding(t *testing.T) {
	ending := moment{time.Hour, time.Now().Truncate(time.Second)}
	for name, test := range map[string]struct {
		restarted bool
		next      moment // a later ending, or start-up
		left      time.Duration
	}{
		"another ending":              {false, ending.after(time.Minute), grace - time.Minute},
		"the clock is set":            {false, moment{ending.boot, ending.wall.Add(time.Hour)}, grace},
		"a reboot":                    {true, moment{time.Second, ending.wall.Add(time.Minute)}, grace - time.Minute},
		"a reboot with a wrong clock": {true, moment{time.Second, ending.wall.Add(-time.Hour)}, grace},
	} {
		t.Run(name, func(t *testing.T) {
			m := newTerminal(t, true)
			m.run("echo | lp -d front-desk")
			l := &leftovers{cups: m.cups}
			if m.tendAt(l, ending, ending); test.restarted {
				l = &leftovers{cups: m.cups}
			}
			if m.tendAt(l, test.next, test.next) || m.tendAt(l, test.next, test.next.after(test.left-1)) {
				t.Error("the job was cancelled early")
			}
			if !m.tendAt(l, test.next, test.next.after(test.left)) {
				t.Error("the job outlives its grace")
			}
		})
	}
}

func TestJobThatWillNotStopIsPurgedAllTheSame(t *testing.T) {
	m := newTerminal(t, true)
	m.run("echo | lp -d front-desk")
	stuck := m.job()
	stuck.started, stuck.state, stuck.reasons = true, cancelled, []string{"processing-to-stop-point"}
	l, now := &leftovers{cups: m.cups}, readClocks()
	for _, after := range []time.Duration{0, stopPatience - 1, stopPatience} {
		m.must(l.tend([]job{stuck}, boundary{now, "next"}, now.after(after), grace))
		if purged := m.queue() == ""; purged != (after == stopPatience) {
			t.Errorf("after %v, purged = %v", after, purged)
		}
	}
}

func TestJobFromTheDesktopBelongsToTheVisitInWhichItWasMade(t *testing.T) {
	b := boundary{moment{wall: time.Unix(100, 0)}, "present"}
	if !b.isPast(job{created: 100}) || b.isPast(job{created: 101}) || !b.isPast(job{created: 101, ended: 102}) {
		t.Error("the boundary is misplaced")
	}
}
