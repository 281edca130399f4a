package workspace

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"
)

const (
	// The watchdog looks again before a program that takes this many bytes a second could use up what is left.
	fastestGrowth = 1 << 30
	shortestRest  = 50 * time.Millisecond
	longestRest   = time.Second
	// tabWeight makes a tab count as this many times its size: it can be reloaded, and an essay cannot.
	tabWeight = 4
)

// A watchdog ends the largest of the patron's processes when they near their
// limit. The kernel would do so only in a cgroup, and only after thrashing.
type watchdog struct {
	limit    int64
	proc     fs.FS
	programs func() ([]process, error)
	stored   func() (files, shared int64) // bytes in the folders, and in /dev/shm
	kill     func(pid int) error

	dying []int // killed, and still holding memory
}

// look ends at most one process. It returns those that it found, whether it
// ended one, and how long to rest before the next look.
func (w *watchdog) look() (found []process, evicted bool, rest time.Duration) {
	found, _ = w.programs() // the next look tries again
	w.dying = slices.DeleteFunc(w.dying, func(pid int) bool { return !hasProcess(found, pid) })
	programs := slices.DeleteFunc(slices.Clone(found), func(p process) bool { return slices.Contains(w.dying, p.pid) })
	if len(programs) == 0 {
		return found, false, longestRest
	}
	room := w.room(programs)
	if room < 0 { // by the cheap figures, which count a shared page once for each process
		for i, p := range programs {
			programs[i] = p.proportional(w.proc)
		}
		room = w.room(programs)
	}
	if room < 0 {
		victim := slices.MaxFunc(programs, func(a, b process) int { return cmp.Compare(w.weight(a), w.weight(b)) })
		if evicted = w.kill(victim.pid) == nil; evicted {
			w.dying = append(w.dying, victim.pid)
		}
	}
	return found, evicted, min(max(time.Duration(room/(fastestGrowth/1000))*time.Millisecond, shortestRest), longestRest)
}

// room returns how many more bytes may be taken. An eighth of the limit is kept for the programs' code.
func (w *watchdog) room(programs []process) int64 {
	var private, mapped int64
	for _, p := range programs {
		private, mapped = private+p.private, mapped+p.shared
	}
	files, shared := w.stored()
	return w.limit - w.limit/8 - private - files - max(mapped, shared) // those two are mostly the same pages
}

func (w *watchdog) weight(p process) int64 {
	command, _ := fs.ReadFile(w.proc, fmt.Sprintf("%d/cmdline", p.pid))
	if strings.Contains(string(command), "-contentproc") || strings.Contains(string(command), "--type=renderer") {
		return tabWeight * (p.private + p.shared)
	}
	return p.private + p.shared
}
