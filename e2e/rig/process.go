//go:build linux

package rig

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// stopGrace is how long a process has to obey SIGTERM.
const stopGrace = 10 * time.Second

// A Process is a program that the rig started, with all that the program
// started in turn: it leads a process group of its own.
type Process struct {
	rig    *Rig
	name   string
	cmd    *exec.Cmd
	output string        // the file that holds its standard output and error
	exited chan struct{} // closed once the leader has exited
	reap   sync.Once
}

// Spawn starts any program on the desktop. It is stopped with the rig at the latest.
func (r *Rig) Spawn(program string, args ...string) *Process {
	r.t.Helper()
	return r.spawn("", program, args...)
}

func (r *Rig) spawn(stdin, program string, args ...string) *Process {
	r.t.Helper()
	name := filepath.Base(program)
	// A file, as a pipe would stay open for as long as any descendant lives.
	output, err := os.CreateTemp(r.dir, name+"-*.txt")
	r.must(err, "make a file for the output of "+name)
	defer output.Close()

	cmd := r.command(stdin, program, args...)
	cmd.Stdout, cmd.Stderr = output, output
	r.must(cmd.Start(), "start "+name)

	p := &Process{rig: r, name: name, cmd: cmd, output: output.Name(), exited: make(chan struct{})}
	r.processes = append(r.processes, p)
	go p.watch()
	return p
}

func (r *Rig) command(stdin, program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = r.dir
	cmd.Env = append([]string{"CARREL_DATA_DIR=" + r.DataDir}, r.env...)
	cmd.Stdin = strings.NewReader(stdin)
	// Pdeathsig tidies up after a test binary that is killed or times out.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGTERM}
	return cmd
}

// watch notices the leader's exit but leaves it unreaped. That reserves the
// group's id, so that Kill can never hit a stranger.
func (p *Process) watch() {
	defer close(p.exited)
	for {
		err := unix.Waitid(unix.P_PID, p.PID(), new(unix.Siginfo), unix.WEXITED|unix.WNOWAIT, nil)
		if !errors.Is(err, unix.EINTR) {
			return
		}
	}
}

// PID identifies the leader and its group. The window may belong to a child.
func (p *Process) PID() int { return p.cmd.Process.Pid }

// Running reports whether the leader is still alive.
func (p *Process) Running() bool {
	select {
	case <-p.exited:
		return false
	default:
		return true
	}
}

// Output returns what the group has written to standard output and error so far.
func (p *Process) Output() string {
	text, err := os.ReadFile(p.output)
	if err != nil {
		p.rig.t.Logf("read the output of %s: %v", p.name, err)
	}
	return string(text)
}

// Line waits for a whole line of output that starts with prefix, and returns the rest of it.
func (p *Process) Line(prefix string) string {
	p.rig.t.Helper()
	var rest string
	p.rig.Wait(p.name+" to print "+prefix+"…", func() (found bool) {
		running := p.Running()
		for line := range strings.Lines(p.Output()) {
			if rest, found = strings.CutPrefix(line, prefix); found && strings.HasSuffix(line, "\n") {
				return true
			}
		}
		if !running {
			p.rig.t.Fatalf("%s ended early:\n%s", p.name, p.Output())
		}
		return false
	})
	return strings.TrimSpace(rest)
}

// Wait waits for the leader to exit by itself, and returns its exit code.
func (p *Process) Wait() int {
	p.rig.t.Helper()
	p.rig.Wait(p.name+" to exit", func() bool { return !p.Running() })
	p.Kill()
	return p.cmd.ProcessState.ExitCode()
}

// Stop sends the leader SIGTERM, as a service manager would, and then kills
// what is left. It returns the leader's exit code, or -1 if a signal ended it.
func (p *Process) Stop() int {
	_ = p.cmd.Process.Signal(syscall.SIGTERM) // It may have exited already.
	select {
	case <-p.exited:
	case <-time.After(stopGrace):
	}
	p.Kill()
	return p.cmd.ProcessState.ExitCode()
}

// Kill ends the whole group at once, as a power cut would. Later calls do nothing.
func (p *Process) Kill() {
	p.reap.Do(func() {
		_ = syscall.Kill(-p.PID(), syscall.SIGKILL) // The group may be empty.
		<-p.exited
		_ = p.cmd.Wait() // The outcome is in ProcessState.
	})
}
