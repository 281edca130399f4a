package workspace

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

const (
	longestTail = 400
	// lastWords is how long to wait for the output of a command that left children holding its pipe.
	lastWords = 100 * time.Millisecond
)

// Run runs a shell command outside the sandbox, with extra environment
// variables. When ctx ends, its process group is killed. Background processes
// of a command that has finished are left running.
func (Machine) Run(ctx context.Context, command string, env ...string) error {
	cmd := exec.CommandContext(ctx, "sh", "-c", command)
	cmd.Env = append(os.Environ(), env...)
	cmd.SysProcAttr = &unix.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return unix.Kill(-cmd.Process.Pid, unix.SIGKILL) }
	wait, err := startWatched("sh", cmd)
	if err != nil {
		return err
	}
	return wait()
}

// startWatched starts cmd. The error of wait holds name, and the end of what cmd printed.
// Unlike [exec.Cmd.Wait], wait neither waits for cmd's children nor breaks their pipe.
func startWatched(name string, cmd *exec.Cmd) (wait func() error, err error) {
	read, write, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer write.Close()
	var output tail
	drained := make(chan struct{})
	go func() {
		defer close(drained)
		defer read.Close()
		_, _ = io.Copy(&output, read)
	}()
	cmd.Stdout, cmd.Stderr = write, write
	return func() error {
		err := cmd.Wait()
		if err == nil {
			return nil
		}
		select {
		case <-drained:
		case <-time.After(lastWords):
		}
		err = fmt.Errorf("%s ended with %w", name, err)
		if text := output.String(); text != "" {
			return fmt.Errorf("%w: %s", err, text)
		}
		return err
	}, cmd.Start()
}

// A tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	text []byte
}

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, p...)
	t.text = t.text[max(0, len(t.text)-longestTail):]
	return len(p), nil
}

// String returns the text as one line.
func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return strings.Join(strings.Fields(strings.ToValidUTF8(string(t.text), "")), " ")
}
