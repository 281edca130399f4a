package guard

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// startFamily marks the window's environment, which its children inherit. By
// that a renderer can be found that is too stuck to notice that the window has
// gone, and told from the guard's other descendants, which are the patron's.
func startFamily(cmd *exec.Cmd) (family, error) {
	mark := "CARREL_WINDOW=" + rand.Text()
	cmd.Env = append(cmd.Environ(), mark)
	return family{
		busy: func() bool { return busy(marked(mark)...) },
		end: func() {
			for _, pid := range marked(mark) {
				// The handle comes before the check, so that an id which has passed to a stranger is spared.
				if process, err := os.FindProcess(pid); err == nil {
					if bears(pid, mark) {
						_ = process.Kill() // it may have died already
					}
					_ = process.Release()
				}
			}
		},
	}, cmd.Start()
}

// marked looks only in the guard's process group, since reading the
// environment of a process that is short of memory can take long.
func marked(mark string) []int {
	entries, _ := os.ReadDir("/proc")
	var found []int
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil {
			if group, _ := unix.Getpgid(pid); group == unix.Getpgrp() && bears(pid, mark) {
				found = append(found, pid)
			}
		}
	}
	return found
}

func bears(pid int, mark string) bool {
	environment, _ := os.ReadFile(fmt.Sprintf("/proc/%d/environ", pid))
	return bytes.Contains(environment, []byte(mark))
}

// busy reports whether some thread of the processes is running, or waiting for
// the processor or the disk, while none has been stopped. On an overloaded machine, sleeping counts too.
func busy(pids ...int) bool {
	var states string
	for _, pid := range pids {
		threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/status", pid))
		for _, thread := range threads {
			status, _ := os.ReadFile(thread)
			if _, state, _ := strings.Cut(string(status), "\nState:\t"); state != "" {
				states += state[:1]
			}
		}
	}
	return (strings.ContainsAny(states, "RD") || states != "" && overloaded()) && !strings.ContainsAny(states, "Tt")
}

// overloaded reports whether threads are queueing for the processor. A process
// that sleeps may then be waiting for a slow X server.
func overloaded() bool {
	load, _ := os.ReadFile("/proc/loadavg")
	var average float64
	var runnable int
	_, _ = fmt.Sscanf(string(load), "%f %f %f %d", &average, &average, &average, &runnable)
	return runnable > runtime.NumCPU()
}
