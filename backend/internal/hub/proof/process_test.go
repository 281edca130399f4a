//go:build linux

package proof

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"carrel/backend/internal/hub/cli"
)

// asHub makes the test binary be carrel-hub, so that the hub too has the race detector.
const asHub = "CARREL_TEST_AS_HUB"

func TestMain(m *testing.M) {
	if os.Getenv(asHub) != "" {
		os.Exit(cli.Main(os.Args[1:], "test"))
	}
	m.Run()
}

// A process is a server that can be killed and started again.
type process struct {
	t       testing.TB
	program string
	dir     string
	listen  string

	running *exec.Cmd
	ports   atomic.Pointer[ports] // nil while it is down
	log     bytes.Buffer
}

type ports struct{ terminals, console string }

var crashed = regexp.MustCompile(`(?m)^(panic:|fatal error:|WARNING: DATA RACE)`)

func newProcess(t testing.TB, program string) *process {
	p := &process{t: t, program: program, dir: t.TempDir(), listen: "127.0.0.1:0"}
	t.Cleanup(func() {
		if p.kill(); crashed.Match(p.log.Bytes()) {
			t.Errorf("the server crashed:\n%s", &p.log)
		}
	})
	return p
}

// start returns once the server listens.
func (p *process) start() {
	p.t.Helper()
	cmd := exec.Command(p.program, "serve", "--data-dir", p.dir, "--listen", p.listen, "--console", "127.0.0.1:0")
	cmd.Env, cmd.Stderr = append(os.Environ(), asHub+"=1"), &p.log
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	out, err := cmd.StdoutPipe()
	must(p.t, err)
	must(p.t, cmd.Start())
	p.running = cmd
	lines := bufio.NewScanner(out)
	next := func(label string) string {
		lines.Scan()
		address, ok := strings.CutPrefix(lines.Text(), label)
		if !ok {
			p.kill()
			p.t.Fatalf("the server did not start: %s\n%s", lines.Text(), &p.log)
		}
		return address
	}
	p.ports.Store(&ports{next("Terminals: "), next("Console: ")})
}

func (p *process) kill() {
	if p.ports.Store(nil); p.running != nil {
		_, _ = p.running.Process.Kill(), p.running.Wait() // which reports the kill
		p.running = nil
	}
}

// address returns where terminals dial, or "" while the server is down.
func (p *process) address() string {
	if ports := p.ports.Load(); ports != nil {
		return ports.terminals
	}
	return ""
}

// fillDisk makes each of the server's writes to a file fail, until makeRoom is called.
func (p *process) fillDisk() (makeRoom func()) {
	pid := p.running.Process.Pid
	var usual unix.Rlimit
	must(p.t, unix.Prlimit(pid, unix.RLIMIT_FSIZE, nil, &usual))
	must(p.t, unix.Prlimit(pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Max: usual.Max}, nil))
	return func() { must(p.t, unix.Prlimit(pid, unix.RLIMIT_FSIZE, &usual, nil)) }
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
