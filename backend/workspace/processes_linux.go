package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
)

// A process is one of the patron's, as /proc shows it.
type process struct {
	pid int
	// Bytes in memory or swap. Mapped files are left out, as the kernel can drop those.
	private, shared int64
}

// proportional returns p with each page divided among the processes that have it, which is slow to find out.
// A process that hides its maps keeps the figures that it had.
func (p process) proportional(proc fs.FS) process {
	maps, err := fs.ReadFile(proc, fmt.Sprintf("%d/smaps_rollup", p.pid))
	if err != nil && !errors.Is(err, fs.ErrPermission) {
		return process{pid: p.pid} // it is ending
	}
	if text := string(maps); strings.Contains(text, "\nPss_Anon:") {
		return process{p.pid, kilobytes(text, "Pss_Anon:", "SwapPss:"), kilobytes(text, "Pss_Shmem:")}
	}
	return p
}

func hasProcess(list []process, pid int) bool {
	return slices.ContainsFunc(list, func(p process) bool { return p.pid == pid })
}

// listProcesses returns the living processes of a /proc, but for those left out.
func listProcesses(proc fs.FS, leftOut ...int) ([]process, error) {
	entries, err := fs.ReadDir(proc, ".")
	if err != nil {
		return nil, fmt.Errorf("list the programs: %w", err)
	}
	var living []process
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil || slices.Contains(leftOut, pid) {
			continue
		}
		status, err := fs.ReadFile(proc, entry.Name()+"/status")
		// A process whose first thread has ended is shown as a zombie, though its others run on.
		if text := string(status); err == nil && (!strings.Contains(text, "\nState:\tZ") || figure(text, "Threads:") > 1) {
			living = append(living, process{pid, kilobytes(text, "RssAnon:", "VmSwap:"), kilobytes(text, "RssShmem:")})
		}
	}
	return living, nil
}

// figure returns the number after a label that starts a line, as /proc and cgroups list them. It is 0 if there is none.
func figure(text, label string) int64 {
	_, rest, _ := strings.Cut("\n"+text, "\n"+label)
	line, _, _ := strings.Cut(rest, "\n")
	digits, _, _ := strings.Cut(strings.TrimSpace(line), " ")
	n, err := strconv.ParseUint(digits, 10, 48)
	if err != nil {
		return 0
	}
	return int64(n)
}

// kilobytes returns the sum of some figures that are given in kB, in bytes.
func kilobytes(text string, labels ...string) (bytes int64) {
	for _, label := range labels {
		bytes += figure(text, label) << 10
	}
	return bytes
}
