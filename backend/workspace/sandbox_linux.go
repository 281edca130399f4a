package workspace

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/rpc"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"
)

const (
	callPatience = 30 * time.Second // enough to copy a large template
	killPatience = 5 * time.Second
)

// The files that bwrap inherits, in the order of [exec.Cmd.ExtraFiles].
const (
	linkFD = 3 + iota
	infoFD
	filterFD
)

// A sandbox is a running bubblewrap, with [Serve] inside.
type sandbox struct {
	link    *rpc.Client
	limits  Limits
	playing atomic.Bool
	severed chan struct{} // closed once the inside no longer answers

	// The kernel ends every process of the namespace before its first one.
	firstPID int
	first    *os.File // a pidfd, and nil once the process is gone
}

// startSandbox starts a sandbox that adds its evictions to a count.
func startSandbox(m Machine, config Config, evictions *atomic.Int32) (*sandbox, error) {
	if err := checkTools(); err != nil {
		return nil, err
	}
	plan, err := planSandbox(m, config)
	if err != nil {
		return nil, err
	}
	box, exited, err := runLimited(plan)
	if err != nil {
		return nil, err
	}
	go box.followVideo()
	go box.countEvictions(evictions)
	if err := box.call("Furnish", plan.furniture, new(bool)); err != nil {
		_ = box.kill() // no program of the patron's has run
		if !errors.As(err, new(rpc.ServerError)) {
			err = explain(exited, err)
		}
		return nil, err
	}
	return box, nil
}

// runLimited prefers a cgroup, and does without if none can be had.
func runLimited(p plan) (*sandbox, <-chan error, error) {
	box, exited, noScope := runInScope(p)
	if noScope == nil {
		root := os.DirFS("/")
		box.limits = p.limits.withScope(root, scopeOf(root, box.firstPID))
		return box, exited, nil
	}
	cmd := exec.Command("bwrap", p.args...)
	cmd.Env = p.env
	box, exited, err := p.runBubblewrap(cmd, callPatience)
	if err == nil {
		box.limits = p.limits
		box.limits.Shortfall = noScope.Error()
	}
	return box, exited, err
}

// runBubblewrap runs cmd, which is bwrap or becomes it.
func (p plan) runBubblewrap(cmd *exec.Cmd, patience time.Duration) (box *sandbox, exited <-chan error, err error) {
	release, err := p.handFiles(cmd)
	if err != nil {
		return nil, nil, err
	}
	defer release()
	ours, theirs, err := socketPair()
	if err != nil {
		return nil, nil, err
	}
	filter, err := systemCallFilter()
	if err != nil {
		return nil, nil, errors.Join(err, ours.Close(), theirs.Close())
	}
	info, infoEnd, err := os.Pipe()
	if err != nil {
		return nil, nil, errors.Join(err, ours.Close(), theirs.Close(), filter.Close())
	}
	defer info.Close()

	cmd.ExtraFiles = append([]*os.File{theirs, infoEnd, filter}, cmd.ExtraFiles...)
	cmd.SysProcAttr = &unix.SysProcAttr{Pdeathsig: unix.SIGKILL} // until bwrap asks for that itself
	spawned, outcome := make(chan struct{}), make(chan error, 1)
	go func() {
		// --die-with-parent follows the thread that started bwrap, so keep that thread.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		wait, err := startWatched(cmd.Args[0], cmd)
		close(spawned)
		_, _, _ = theirs.Close(), infoEnd.Close(), filter.Close()
		if err == nil {
			err = wait()
		}
		outcome <- err
	}()

	<-spawned // after which the caller may close the files that cmd was given
	var started struct {
		PID int `json:"child-pid"`
	}
	var first int
	_ = info.SetReadDeadline(time.Now().Add(patience)) // pipes support deadlines
	if err = json.NewDecoder(info).Decode(&started); err == nil {
		first, err = unix.PidfdOpen(started.PID, 0)
	}
	if err != nil {
		_ = ours.Close() // which ends the inside, if there is one
		if errors.Is(err, os.ErrDeadlineExceeded) && cmd.Process != nil {
			_ = cmd.Process.Kill()
			return nil, nil, fmt.Errorf("%s did not answer within %v", cmd.Args[0], patience)
		}
		return nil, nil, explain(outcome, err)
	}
	return &sandbox{
		link: rpc.NewClient(ours), severed: make(chan struct{}),
		firstPID: started.PID, first: os.NewFile(uintptr(first), "sandbox"),
	}, outcome, nil
}

func socketPair() (ours, theirs *os.File, err error) {
	fds, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK, 0)
	if err != nil {
		return nil, nil, err
	}
	return os.NewFile(uintptr(fds[0]), "link"), os.NewFile(uintptr(fds[1]), "link"), nil
}

// call runs a method of [Inside].
func (b *sandbox) call(method string, arg, reply any) error {
	select {
	case call := <-b.link.Go("Inside."+method, arg, reply, nil).Done:
		return call.Error
	case <-time.After(callPatience):
		return fmt.Errorf("the sandbox did not answer within %v", callPatience)
	}
}

func (b *sandbox) followVideo() {
	defer close(b.severed)
	defer b.playing.Store(false)
	for {
		var playing bool
		if b.link.Call("Inside.AwaitVideo", b.playing.Load(), &playing) != nil {
			return
		}
		b.playing.Store(playing)
	}
}

func (b *sandbox) countEvictions(count *atomic.Int32) {
	for b.link.Call("Inside.AwaitEviction", true, new(bool)) == nil {
		count.Add(1)
	}
}

func (b *sandbox) alive() bool {
	select {
	case <-b.severed:
		return false
	default:
		return true
	}
}

// owns goes by ancestry, which holds for daemons too: the first process adopts them.
func (b *sandbox) owns(pid int) bool {
	for pid > 1 && pid != b.firstPID {
		pid = parentOf(pid)
	}
	return pid == b.firstPID && b.alive()
}

// parentOf returns 0 for a process that is gone.
func parentOf(pid int) (parent int) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, rest, _ := strings.Cut(string(status), "\nPPid:")
	_, _ = fmt.Sscan(rest, &parent)
	return parent
}

// kill returns nil once no process is left, and with them the files in memory are gone.
func (b *sandbox) kill() error {
	if b.first == nil {
		return nil
	}
	fd := int(b.first.Fd())
	if err := unix.PidfdSendSignal(fd, unix.SIGKILL, nil, 0); err != nil && !errors.Is(err, unix.ESRCH) {
		return fmt.Errorf("end the patron's programs: %w", err)
	}
	for limit := time.Now().Add(killPatience); time.Now().Before(limit); {
		if n, _ := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, 100); n > 0 {
			_, _ = b.link.Close(), b.first.Close()
			b.first = nil
			<-b.severed
			return nil
		}
	}
	return errors.New("a patron's program will not end, and may be stuck on a device: unplug any USB stick, or restart the computer")
}
