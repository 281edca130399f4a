package workspace

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"
)

func TestFreezeStopsOnlyItsOwnSpacesPrograms(t *testing.T) {
	start := func(s Space, n int) (pid int) {
		mark := fmt.Sprintf("%d.%d", n, time.Now().UnixNano())
		holds(t, s, "setsid -f sleep 900"+mark)
		eventually(t, "the program", func() bool { pid = processWith("900" + mark); return pid != 0 })
		return pid
	}
	stopped := func(pid int) bool {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
		return strings.Contains(string(status), "\nState:\tT")
	}
	ended, other := openSpace(t, Machine{}, ""), openSpace(t, Machine{}, "")
	frozen, spared := start(ended, 1), start(other, 2)

	ended.(Freezer).Freeze()
	eventually(t, "the program to stop", func() bool { return stopped(frozen) })
	if stopped(spared) {
		t.Error("another space's program was stopped")
	}
	if must(t, ended.Close()); stopped(frozen) {
		t.Error("the frozen program outlives its space")
	}
}
