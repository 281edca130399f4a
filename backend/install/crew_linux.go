package install

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"syscall"
	"time"
)

const (
	startPatience = 3 * time.Minute // starting again would not make a slow machine quicker
	stopPatience  = 8 * time.Second // more than the guard gives its window
)

// A crew is a set of programs that are of use only together.
type crew struct {
	home    string
	output  *os.File   // nil discards it
	scratch string     // a folder to remove at the end
	ended   chan error // tells of the first to end
	stops   []func()
}

func newCrew(home string, output *os.File) *crew {
	return &crew{home: home, output: output, ended: make(chan error, 1)}
}

func (c *crew) start(cmd *exec.Cmd) error { return c.launch(cmd, c.ended) }

// startExtra starts a program that the others can do without.
func (c *crew) startExtra(cmd *exec.Cmd) error { return c.launch(cmd, nil) }

func (c *crew) launch(cmd *exec.Cmd, ended chan<- error) error {
	if cmd.Dir = c.home; c.output != nil {
		cmd.Stdout, cmd.Stderr = c.output, c.output
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Pdeathsig: syscall.SIGTERM}
	if err := cmd.Start(); err != nil {
		return err
	}
	exited := make(chan struct{})
	go func() {
		defer close(exited)
		_ = cmd.Wait() // the outcome is in ProcessState
		select {
		case ended <- fmt.Errorf("%s has ended: %v", cmd.Args[0], cmd.ProcessState):
		default:
		}
	}()
	c.stops = append(c.stops, func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it may have ended already
		defer time.AfterFunc(stopPatience, func() { _ = cmd.Process.Kill() }).Stop()
		<-exited
	})
	return nil
}

func (c *crew) await(what string, ready func() bool) error {
	for late := time.After(startPatience); !ready(); {
		select {
		case err := <-c.ended:
			return err
		case <-late:
			return fmt.Errorf("%s has not started after %v", what, startPatience)
		case <-time.After(20 * time.Millisecond):
		}
	}
	return nil
}

// stop ends the programs, the last one first.
func (c *crew) stop() {
	for _, stop := range slices.Backward(c.stops) {
		stop()
	}
	_ = os.RemoveAll(c.scratch)
}
