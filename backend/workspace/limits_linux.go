package workspace

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

const (
	// mostTasks is enough for a browser with some fifty sites open.
	mostTasks = 2048
	niceness  = 10
	// oomRaise is what Firefox gives the tab in front. More would put an editor ahead of that tab.
	oomRaise = 100
)

// limitsFor returns the figures for a machine with so many bytes of memory.
func limitsFor(config Config, machine int64) Limits {
	kiosksShare := max(machine/4, min(machine/2, 1<<30))
	memory := cmp.Or(config.Memory, (machine-kiosksShare)>>20<<20)
	// Files are in memory too. A large download must find the folder full before it costs the patron a program.
	limits := Limits{Machine: machine, Memory: memory, Folder: min(config.Size, memory/2)}
	if os.Getuid() != 0 { // the kernel exempts root
		limits.Tasks = mostTasks
	}
	return limits
}

func machineMemory() (int64, error) {
	info, err := os.ReadFile("/proc/meminfo")
	if err != nil {
		return 0, fmt.Errorf("find the size of the memory: %w", err)
	}
	return kilobytes(string(info), "MemTotal:"), nil
}

// demoted returns a command that runs another, with all that it starts, behind
// the kiosk for the processor and ahead of it for the kernel's OOM killer.
// Go cannot set these between fork and exec, and the helper must not share them.
func demoted(command []string) []string { return lowered(niceness, oomRaise, command) }

func lowered(niceness, oomRaise int, command []string) []string {
	own, _ := os.ReadFile("/proc/self/oom_score_adj")
	score, _ := strconv.Atoi(strings.TrimSpace(string(own)))
	tasks := unix.Rlimit{Max: mostTasks}
	_ = unix.Getrlimit(unix.RLIMIT_NPROC, &tasks) // it cannot be raised
	// Where the kernel groups processes by session, niceness counts only within one, so the group gets it too.
	// Half is enough there, as a group has one share however many threads it runs.
	script := fmt.Sprintf(`{ echo %d >/proc/self/oom_score_adj; echo %d >/proc/self/autogroup; } 2>/dev/null; exec nice -n %d prlimit --nproc=%d -- "$@"`,
		min(score+oomRaise, 1000), niceness/2, niceness, min(tasks.Max, mostTasks))
	return append([]string{"/bin/sh", "-c", script, "sh"}, command...)
}
