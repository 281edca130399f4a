//go:build linux

package rig

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// Memory returns the proportional set size (PSS) of the whole group, in bytes.
func (p *Process) Memory() (total int64) {
	for dir := range p.stats() {
		rollup, _ := os.ReadFile(filepath.Join(dir, "smaps_rollup")) // the process may have ended
		_, pss, _ := strings.Cut(string(rollup), "\nPss:")
		var kilobytes int64
		_, _ = fmt.Sscan(pss, &kilobytes)
		total += kilobytes << 10
	}
	return total
}

// ProcessorTime returns the time that the group's present members have spent running.
func (p *Process) ProcessorTime() (total time.Duration) {
	const tick, user, system = 10 * time.Millisecond, 11, 12
	for _, fields := range p.stats() {
		for _, field := range []int{user, system} {
			ticks, _ := strconv.Atoi(fields[field])
			total += time.Duration(ticks) * tick
		}
	}
	return total
}

// stats maps the /proc folder of each member to the fields of its stat file that follow the name.
func (p *Process) stats() map[string][]string {
	const group = 2
	members := make(map[string][]string)
	dirs, _ := filepath.Glob("/proc/[0-9]*")
	for _, dir := range dirs {
		stat, _ := os.ReadFile(filepath.Join(dir, "stat"))
		fields := strings.Fields(string(stat[strings.LastIndex(string(stat), ")")+1:]))
		if len(fields) > group && fields[group] == strconv.Itoa(p.PID()) {
			members[dir] = fields
		}
	}
	return members
}
