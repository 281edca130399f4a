package child

import (
	"bytes"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"
)

const (
	// A start is given up once the program has done no work for startPatience, or after mostPatiences
	// of those. On a slow machine, PulseAudio takes that long to probe a sound card.
	startPatience = 30 * time.Second
	mostPatiences = 6

	stopPatience = 2 * time.Second
	longestTail  = 400
)

// A Process is a running program, with all that it starts.
type Process struct {
	name   string
	cmd    *exec.Cmd
	output tail
	done   chan struct{}
}

// Start calls ended, which must not block, when the program has ended for whatever reason.
func Start(name string, cmd *exec.Cmd, ended func()) (*Process, error) {
	p := &Process{name: name, cmd: cmd, done: make(chan struct{})}
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &p.output, &p.output, stopPatience
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Pdeathsig: syscall.SIGKILL}
	started := make(chan error)
	go func() {
		// Pdeathsig follows the thread that started the program, so keep that thread.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		if started <- err; err == nil {
			_ = cmd.Wait() // the outcome is in ProcessState
			close(p.done)
			ended()
		}
	}()
	if err := <-started; err != nil {
		return nil, fmt.Errorf("start %s: %w", name, err)
	}
	return p, nil
}

// Running reports false for a nil Process.
func (p *Process) Running() bool {
	if p == nil {
		return false
	}
	select {
	case <-p.done:
		return false
	default:
		return true
	}
}

// Await polls until ready reports true. If the program ends first, the error holds its
// last words, so call it only before the program has handled anything of a patron's.
func (p *Process) Await(ready func() bool) error { return p.await(ready, p.processorTime) }

func (p *Process) await(ready func() bool, processorTime func() string) error {
	late := time.NewTicker(startPatience)
	defer late.Stop()
	for waited, used := 0, processorTime(); !ready(); {
		select {
		case <-p.done:
			return fmt.Errorf("%s ended with %v: %s", p.name, p.cmd.ProcessState, p.output)
		case <-late.C:
			before := used
			if waited, used = waited+1, processorTime(); used == before || waited == mostPatiences {
				return fmt.Errorf("%s is not ready after %v", p.name, time.Duration(waited)*startPatience)
			}
		case <-time.After(5 * time.Millisecond):
		}
	}
	return nil
}

// processorTime returns a text that changes as the program works.
func (p *Process) processorTime() string {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", p.cmd.Process.Pid)) // one that has ended is not at work
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if len(fields) < 13 {
		return ""
	}
	return fields[11] + " " + fields[12] // utime and stime
}

// Stop kills the program. It does not wait long for one that is stuck in a driver.
// It does nothing to a Process that is nil or has ended.
func (p *Process) Stop() {
	if !p.Running() {
		return
	}
	_ = syscall.Kill(-p.cmd.Process.Pid, syscall.SIGKILL) // it may just have ended
	select {
	case <-p.done:
	case <-time.After(stopPatience):
		slog.Warn("a program will not end, and may be stuck on a device", "program", p.name)
	}
}

// A tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-longestTail):]
	return len(p), nil
}

func (t tail) String() string {
	return strings.Join(strings.Fields(strings.ToValidUTF8(string(t), "")), " ")
}
