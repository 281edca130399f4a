package doctor

import (
	"strings"
	"testing"

	"carrel/backend/workspace"
)

func TestLimitsNameTheirMeansAndFigures(t *testing.T) {
	for _, c := range []struct {
		limits workspace.Limits
		status Status
		detail string
	}{
		{workspace.Limits{Machine: 2 << 30, Memory: 1536 << 20, Tasks: 9, Cgroup: "memory, pids, cpu"}, OK, "cgroups (memory, pids, cpu), priorities and a watchdog hold a session to 1536 of the machine's 2048 MB"},
		{workspace.Limits{Machine: 2 << 30, Memory: 1537 << 20, Cgroup: "memory, pids, cpu"}, Warning, "too little for the kiosk"},
		{workspace.Limits{Machine: 2 << 30, Memory: 1 << 30, Shortfall: "no systemd"}, Warning, "any number of processes and threads; no systemd"},
		{workspace.Limits{}, Warning, "no limit"},
	} {
		got := trial{limits: c.limits}.limitsInForce()
		if got.Status != c.status || !strings.Contains(got.Detail, c.detail) || strings.Contains(got.Detail, "cgroups") != (c.limits.Cgroup != "") {
			t.Errorf("%+v: %+v", c.limits, got)
		}
	}
}
