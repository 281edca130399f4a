package workspace

import (
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"
)

// fakeProcess returns the files of a process that has so many megabytes resident, and so many as its share.
func fakeProcess(pid, resident, share int, command string) map[string]string {
	return map[string]string{
		fmt.Sprint(pid, "/status"):       fmt.Sprintf("Name:\tx\nState:\tS\nRssAnon:\t%d kB\nThreads:\t1\n", resident<<10),
		fmt.Sprint(pid, "/smaps_rollup"): fmt.Sprintf("Rss: 1 kB\nPss_Anon: %d kB\n", share<<10),
		fmt.Sprint(pid, "/cmdline"):      command,
	}
}

// fakeWatchdog acts above 700 MB. What it kills stays in its /proc.
func fakeWatchdog(stored int64, processes ...map[string]string) (*watchdog, *[]int) {
	all, killed := map[string]string{}, new([]int)
	for _, p := range processes {
		maps.Copy(all, p)
	}
	proc := files(all)
	return &watchdog{
		limit: 800 * mb, proc: proc,
		programs: func() ([]process, error) { return listProcesses(proc) },
		stored:   func() (int64, int64) { return stored * mb, 0 },
		kill:     func(pid int) error { *killed = append(*killed, pid); return nil },
	}, killed
}

func TestWhomTheWatchdogEnds(t *testing.T) {
	const editor, other = 5, 6
	for name, c := range map[string]struct {
		stored          int64
		resident, share int
		command         string
		want            []int
	}{
		"nobody at the mark":            {0, 400, 400, "game", nil},
		"the largest past the mark":     {0, 401, 401, "game", []int{other}},
		"nobody for shared pages":       {0, 900, 400, "game", nil},
		"files count":                   {1, 400, 400, "game", []int{other}},
		"a Firefox tab before an essay": {301, 100, 100, "firefox\x00-contentproc\x00tab", []int{other}},
		"a Chromium tab likewise":       {301, 100, 100, "chromium --type=renderer", []int{other}},
		"not a tab too small to help":   {391, 10, 10, "chromium --type=renderer", []int{editor}},
	} {
		dog, killed := fakeWatchdog(c.stored, fakeProcess(editor, 300, 300, "editor"), fakeProcess(other, c.resident, c.share, c.command))
		_, evicted, _ := dog.look()
		dog.look() // while the first is still giving back its memory
		if !slices.Equal(*killed, c.want) || evicted != (c.want != nil) {
			t.Errorf("%s: killed %v, want %v", name, *killed, c.want)
		}
	}
}

func TestWatchdogLooksSoonerNearTheLimit(t *testing.T) {
	for size, want := range map[int]time.Duration{188: 500 * time.Millisecond, 699: shortestRest} {
		dog, _ := fakeWatchdog(0, fakeProcess(5, size, size, "editor"))
		if _, _, rest := dog.look(); rest != want {
			t.Errorf("at %d MB it rests for %v, want %v", size, rest, want)
		}
	}
}

func TestKernelsKillsCountOnlyIfTheyAreTheSandboxs(t *testing.T) {
	root := files(map[string]string{machinesKills: "oom_kill 3\n", "scope/memory.events": "oom 0\noom_kill 0\n"})
	machine, scoped := newKernelKills(root, ""), newKernelKills(root, "scope")
	for i, look := range []struct{ total, left, want int }{
		{3, 4, 0},
		{4, 3, 1},
		{5, 3, 0}, {5, 2, 1}, // slow to go
		{6, 2, 0}, {6, 2, 0}, {6, 1, 0}, // another's process, and later one of ours quits
	} {
		root[machinesKills].Data = fmt.Appendf(nil, "oom_kill %d\n", look.total)
		if got := machine.since([]process{{pid: 5}, {pid: 6}, {pid: 7}, {pid: 8}}[:look.left]); got != look.want {
			t.Errorf("look %d: %d kills, want %d", i, got, look.want)
		}
	}
	root["scope/memory.events"].Data = []byte("oom 5\noom_kill 2\n")
	if first, second := scoped.since(nil), scoped.since(nil); first != 2 || second != 0 {
		t.Errorf("in a cgroup: %d kills and then %d, want 2 and 0", first, second)
	}
}
