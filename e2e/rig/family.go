//go:build linux

package rig

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// A Part is the job that a process has in a running kiosk.
type Part string

// The parts of a kiosk. Its other processes have none.
const (
	Guard    Part = "guard"
	Window   Part = "window"
	Renderer Part = "renderer"
)

// Members returns the group's living processes by their ids, stopped ones included.
func (p *Process) Members() map[int]Part {
	members := make(map[int]Part)
	for dir := range p.stats() {
		pid, _ := strconv.Atoi(filepath.Base(dir))
		command, _ := os.ReadFile(filepath.Join(dir, "cmdline")) // empty for a process that has ended
		if args := strings.Split(string(command), "\x00"); len(args) > 1 {
			members[pid] = partOf(args)
		}
	}
	return members
}

func partOf(args []string) Part {
	switch {
	case filepath.Base(args[0]) == "WebKitWebProcess":
		return Renderer
	case args[1] == "window":
		return Window
	case args[1] == "run":
		return Guard
	}
	return ""
}

// Member waits until exactly one process plays the part, and returns its id.
func (p *Process) Member(part Part) int {
	p.rig.t.Helper()
	var found []int
	p.rig.Wait("there to be one "+string(part), func() bool {
		found = nil
		for pid, plays := range p.Members() {
			if plays == part {
				found = append(found, pid)
			}
		}
		return len(found) == 1
	})
	return found[0]
}

// Signal sends a signal to the process that plays the part, and returns its id.
func (p *Process) Signal(part Part, signal syscall.Signal) int {
	p.rig.t.Helper()
	pid := p.Member(part)
	p.rig.must(syscall.Kill(pid, signal), "signal the "+string(part))
	return pid
}

// OwnMemory returns the part of [Process.Memory] that no file backs. The rest, which
// is mostly libraries, halves whenever another program on the machine loads them too.
func (p *Process) OwnMemory() (total int64) {
	p.rig.t.Helper()
	for pid := range p.Members() {
		rollup, err := os.ReadFile(fmt.Sprintf("/proc/%d/smaps_rollup", pid))
		p.rig.must(err, "read a process's memory")
		for _, field := range []string{"\nPss_Anon:", "\nPss_Shmem:"} {
			var kilobytes int64
			_, rest, _ := strings.Cut(string(rollup), field)
			_, err := fmt.Sscan(rest, &kilobytes)
			p.rig.must(err, "parse a process's memory")
			total += kilobytes << 10
		}
	}
	return total
}
